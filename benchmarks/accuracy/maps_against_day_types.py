#!/usr/bin/env python3
"""Repeats the experiment of Amin-Naseri and Soroush: daily peaks with and without the maps.

Each FILE is forecast one day ahead from its START, with the actual temperature.
"""

import argparse
from pathlib import Path
from statistics import fmean

from backtests import backtest, print_table


def row(case: str, seeds: int) -> list[str]:
    file, _, start = case.rpartition("=")
    cells = [f"{Path(file).stem}, from {start}"]
    for groups in ("maps", "day-types"):
        options = ["--from", start, "--horizon", "1", "--model", "som", "--set", f"groups={groups}"]
        errors = [backtest(Path(file), *options, "--seed", seed).mape() for seed in range(seeds)]
        cells.append(f"{fmean(errors):.2f} ({min(errors):.2f} to {max(errors):.2f})")
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", metavar="FILE=START")
    parser.add_argument("--seeds", type=int, default=3, help="how many to average (default: 3)")
    args = parser.parse_args()
    if not all("=" in case for case in args.cases) or args.seeds < 1:
        parser.error("give cases such as peaks.csv=2014-01-01, and one seed or more")
    header = ["Data", "MAPE with the maps, %", "MAPE with day types alone, %"]
    print_table(header, (row(case, args.seeds) for case in args.cases))


if __name__ == "__main__":
    main()
