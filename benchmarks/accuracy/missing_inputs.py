#!/usr/bin/env python3
"""Measures what `auto` loses a day ahead without a calendar, or with only daily temperatures.

    missing_inputs.py FOLDER

It uses only the data before each accuracy test's start. It needs pandas, and the folder of docs/reference/accuracy.md.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from backtests import backtest, print_table

# The file, where the backtest starts, and where the accuracy test does.
HOURLY = [
    ("new-england-hourly.csv", "2005-01-01", "2006"),
    ("victoria-half-hourly.csv", "2013-05-01", "2014"),
    ("gefcom2012-hourly.csv", "2006-01-01", "2007"),
]
DAILY = [
    ("france-daily.csv", "2017-01-01", "2019"),
    ("suite/korea.csv.gz", "2022-09-01", "2023-11"),
    ("suite/taiwan-peak.csv.gz", "2017-10-01", "2018-10"),
    *HOURLY,
]


def before(path: Path, end: str) -> pd.DataFrame:
    table = pd.read_csv(path, dtype={"time": str})
    return table.loc[table.time < end, ["time", "load", "temperature", "holiday"]]


def mape(table: pd.DataFrame, start: str, *options: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        table.to_csv(Path(scratch) / "load.csv", index=False)
        return f"{backtest(Path(scratch) / 'load.csv', '--from', start, '--horizon', '1d', *options).mape():.2f}"


def calendars(folder: Path) -> Iterator[list[str]]:
    for name, start, end in DAILY:
        table = before(folder / name, end)
        days = table.drop(columns="time").groupby(table.time.str[:10]).mean().round({"holiday": 0}).reset_index()
        bare = days.drop(columns="holiday")
        yield [name, mape(days, start), mape(bare, start), mape(bare, start, "--set", "holidays=given")]


def temperatures(folder: Path) -> Iterator[list[str]]:
    for name, start, end in HOURLY:
        table = before(folder / name, end)
        of_day = table.temperature.groupby(table.time.str[:10]).transform
        extremes = table.drop(columns="temperature").assign(temperature_min=of_day("min"), temperature_max=of_day("max"))
        yield [name, mape(table, start), mape(extremes, start), mape(table.assign(temperature=of_day("mean")), start)]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print_table(["Daily load", "Calendar given", "Found", "None"], calendars(Path(sys.argv[1])))
    print()
    print_table(["Sub-daily load", "As measured", "Low and high", "Mean"], temperatures(Path(sys.argv[1])))
