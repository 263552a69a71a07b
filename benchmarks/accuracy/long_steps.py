#!/usr/bin/env python3
"""Scores `auto` on weeks, months and years, using only the data before each accuracy test's start.

    long_steps.py FOLDER

Run it before and after a change to methods/longterm. Each series's MAPE is divided by that of the load a year
earlier, or for annual load of the last reading. It needs pandas, and the folder of docs/reference/accuracy.md.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import pandas as pd
from backtests import backtest, print_table

# Finer load, which is averaged into weeks and months, and where its tests start.
FINER = {
    "suite/gefcom2014.csv.gz": "2011", "france-daily.csv": "2019", "new-england-hourly.csv": "2006",
    "gefcom2012-hourly.csv": "2007", "suite/korea.csv.gz": "2023-11", "suite/post-covid.csv.gz": "2021-01-17",
    "suite/taiwan-peak.csv.gz": "2018-10",
}  # fmt: skip


def before(path: Path, end: str) -> pd.DataFrame:
    table = pd.read_csv(path, dtype={"time": str})
    table = table[table.time < end]
    table = table.assign(series=table.get("series", path.name), time=pd.to_datetime(table.time.str[:10]))
    return table[["series", "time", "load"]]


def averaged(folder: Path, rule: str, fewest_days: int) -> pd.DataFrame:
    """Whole periods only. Each series is moved by whole years or weeks to end when the others do."""
    parts = []
    for name, end in FINER.items():
        days = before(folder / name, end).groupby("time").load.mean().resample(rule, label="left", closed="left")
        load = days.mean()[days.count() >= fewest_days]
        years = 2023 - load.index[-1].year
        later = pd.DateOffset(years=years) if rule == "MS" else pd.DateOffset(weeks=round(52.1775 * years))
        parts.append(pd.DataFrame({"series": name, "time": load.index + later, "load": load.values}))
    return pd.concat(parts)


def rows(folder: Path, file: Path) -> Iterator[list[str]]:
    for name, table, start, horizon, step in [
        ("Europe, monthly", before(folder / "europe-monthly.csv", "2014"), "2008-01-01", 12, 5),
        ("India, monthly", before(folder / "suite/india-monthly.csv.gz", "2023-08"), "2017-01-01", 12, 5),
        ("Others, monthly", averaged(folder, "MS", 28), "2023-01-01", 12, 1),
        ("ERCOT, weekly", before(folder / "suite/ercot-weekly.csv.gz", "2016-09-05"), "2008-01-07", 13, 10),
        ("Others, weekly", averaged(folder, "W-MON", 7), "2022-09-05", 13, 4),
        ("World, annual", before(folder / "world-annual.csv", "2021"), "2008-01-01", 4, 2),
    ]:
        # Each series needs a history before the start.
        first = table.groupby("series").time.transform("min")
        table[first < pd.Timestamp(start) - pd.DateOffset(months=18)].to_csv(file, index=False)
        options = ("--series", "series", "--from", start, "--horizon", horizon, "--step", step, "--refit", 1)
        auto, naive = backtest(file, *options), backtest(file, *options, "--model", "naive").mape_by_series()
        relative = fmean(error / naive[series] for series, error in auto.mape_by_series().items())
        yield [name, f"{relative:.3f}", f"{auto.coverage(80):.0f}%", f"{auto.coverage(95):.0f}%"]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(["Set", "Over naive", "80% band", "95% band"], rows(Path(sys.argv[1]), Path(scratch) / "load.csv"))
