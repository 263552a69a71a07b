#!/usr/bin/env python3
"""Scores a model on days and hours, using only the data before each accuracy test's start.

    short_steps.py FOLDER [OPTION...]

Run it before and after a change to the short-term members, with `--model pooled` for that model. Each series's
MAE is divided by that of the load a week earlier. It needs pandas, and the folder of docs/reference/accuracy.md.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import pandas as pd
from backtests import Backtest, backtest, print_table


class Split(NamedTuple):
    """Training runs from `first` to `start`, and scoring from there to `end`, which is no later than the test."""

    name: str
    file: str
    start: str
    end: str
    horizon: int
    first: str = ""
    options: tuple[str, ...] = ()


SPLITS = [
    Split("New England", "new-england-hourly.csv", "2005-05-01", "2006", 24),
    Split("Victoria", "victoria-half-hourly.csv", "2013-05-01", "2014", 48),
    Split("GEFCom2012", "gefcom2012-hourly.csv", "2006-01-01", "2007", 24),
    Split("Korea", "suite/korea.csv.gz", "2023-01-01", "2023-11", 24),
    Split("Solar homes", "suite/solar-homes.csv.gz", "2011-12-01", "2012-07", 48),
    Split("Into a lockdown", "suite/post-covid.csv.gz", "2020-03-01T08:00", "2020-09", 40, "", ("--step", "24")),
    Split("After it", "suite/post-covid.csv.gz", "2020-09-01T08:00", "2021-01-17", 40, "", ("--step", "24")),
    Split("A week ahead", "suite/gefcom2014-e.csv.gz", "2014-03-01", "2014-08-14", 168, "", ("--holidays", "US")),
    Split("US systems", "suite/us-systems.csv.gz", "2018-09-01", "2019", 24),
    Split("One year of ERCOT", "suite/ercot-hourly.csv.gz", "2018-01-01", "2018-07", 24, "2017", ("--holidays", "US")),
    Split("Buildings", "suite/buildings.csv.gz", "2019-02-15", "2019-07", 24),
    Split("Two weeks of buildings", "suite/buildings.csv.gz", "2019-03-01", "2019-03-29", 24, "2019-02-15"),
    Split("France", "france-daily.csv", "2017-01-01", "2019", 1),
    Split("Victoria's peaks", "victoria-daily-peak.csv", "2013-05-01", "2014", 1),
    Split("New England's peaks", "new-england-daily-peak.csv", "2005-01-01", "2006", 1),
    Split("Taiwan's peaks", "suite/taiwan-peak.csv.gz", "2017-10-01", "2018-10", 1),
]


def relative(result: Backtest, table: pd.DataFrame) -> float:
    table = table.assign(series=table.get("series", ""), time=pd.to_datetime(table.time, utc=True))
    earlier = table.assign(time=table.time + pd.Timedelta(days=7))[["series", "time", "load"]]
    rows = pd.DataFrame(result.rows).astype({"forecast": float, "actual": float})
    rows = rows.assign(series=rows.get("series", ""), time=pd.to_datetime(rows.time, utc=True))
    rows = rows.merge(earlier.dropna())
    sums = rows[["forecast", "load"]].sub(rows.actual, axis=0).abs().groupby(rows.series).sum()
    return fmean((sums.forecast / sums.load)[sums.load > 0])


def rows(folder: Path, file: Path, options: list[str]) -> Iterator[list[str]]:
    for split in SPLITS:
        table = pd.read_csv(folder / split.file, dtype={"time": str})
        table = table[(table.time >= split.first) & (table.time < split.end)]
        if "buildings" in split.file:
            table = table.merge(pd.read_csv(folder / "suite/buildings-weather.csv.gz", dtype={"time": str}))
            table = table[table.groupby("series").time.transform("min") < split.start]
        table.to_csv(file, index=False)
        result = backtest(file, "--from", split.start, "--horizon", split.horizon, *split.options, *options)
        yield [split.name, f"{relative(result, table):.3f}", f"{result.coverage(80):.0f}%", f"{result.seconds:.0f}"]


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        header = ["Data", "Error over last week's", "80% band holds", "Seconds"]
        print_table(header, rows(Path(sys.argv[1]), Path(scratch) / "load.csv", sys.argv[2:]))


if __name__ == "__main__":
    main()
