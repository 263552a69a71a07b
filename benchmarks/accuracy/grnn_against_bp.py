#!/usr/bin/env python3
"""Repeats the experiment of Yao, Liu, Wu and Xue: a GRNN against a BP network on annual load.

FILE has the columns series, time and load. Each series is forecast one and four years ahead.
"""

import argparse
import shlex
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean, median

from backtests import backtest, print_table

BP = "BP, 10 units"
MODELS = {
    BP: "--model mlp --set algorithm=momentum --set hidden=10 --set members=1",
    "GRNN on levels, as in the paper": "--model grnn --set inputs=window --set change=none",
    "GRNN on ratios": "--model grnn --set inputs=window",
    "The last year's load": "--model naive",
}


def rows(file: Path, start: str) -> Iterator[list[str]]:
    for horizon in (1, 4):
        common = ["--series", "series", "--from", start, "--horizon", str(horizon)]
        errors = {
            name: backtest(file, *common, *shlex.split(options)).mape_by_series()
            for name, options in MODELS.items()
        }
        for name, by_series in errors.items():
            wins = sum(error < errors[BP][series] for series, error in by_series.items())
            yield [
                str(horizon),
                name,
                f"{fmean(by_series.values()):.2f}",
                f"{median(by_series.values()):.2f}",
                "" if name == BP else f"{wins} of {len(by_series)}",
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("start", metavar="YEAR", help="the first year forecast")
    args = parser.parse_args()
    header = ["Years ahead", "Model", "Mean MAPE, %", "Median MAPE, %", "Series where it beats BP"]
    print_table(header, rows(args.file, args.start))


if __name__ == "__main__":
    main()
