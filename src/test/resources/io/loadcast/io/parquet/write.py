#!/usr/bin/env python3
"""Writes the synthetic Parquet files beside it, with pandas and pyarrow."""
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent
load = [None if i == 3 else (1001 + i % 7) / 1000 for i in range(50)]
hours = pd.date_range("2024-03-30", periods=50, freq="h", unit="ns")
local = pd.date_range("2024-03-30", periods=50, freq="h", unit="ns", tz="Europe/Paris")


def write(name, columns, **options):
    pq.write_table(pa.table(columns), HERE / f"{name}.parquet", store_schema=False, **options)


pd.DataFrame({"load": load}, index=local).to_parquet(HERE / "pandas.parquet")
write("zstd-v2", {"about": [{"a": 1, "b": [2]}] * 50, "time": hours, "load": pa.array(load, pa.float32())},
      compression="zstd", data_page_version="2.0", row_group_size=20, use_dictionary=False,
      column_encoding={"time": "DELTA_BINARY_PACKED", "load": "BYTE_STREAM_SPLIT"})
write("gzip-int96", {"time": hours, "load": load}, compression="gzip", use_deprecated_int96_timestamps=True)
write("lz4-dates", {"day": pd.date_range("2024-03-30", periods=50).date, "load": load}, compression="lz4")
write("plain-decimal", {"time": hours.astype(str), "load": [value and Decimal(str(value)) for value in load]},
      compression="none", data_page_size=64, write_batch_size=8)
for name, zone in (("instants", "Europe/Paris"), ("local", None)):
    times = pd.date_range(end="2024-03-30 23:00", periods=50, freq="h", unit="ns", tz=zone)
    pd.DataFrame({"series": "a", "time": times, "load": load}).to_parquet(HERE / f"fleet-{name}.parquet")
