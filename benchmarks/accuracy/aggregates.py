#!/usr/bin/env python3
"""Backtests the default model's daily peak and energy, and prints how often their bands hold.

The folder holds the files named below, each with the columns time, load, temperature and holiday.
"""

import argparse
from pathlib import Path

from backtests import backtest, print_table

TEST_YEARS = {"new-england-hourly.csv": "2006", "victoria-half-hourly.csv": "2014"}
RULES = {"Daily peak": "1d:max", "Daily energy": "1d:sum"}


def row(file: Path, quantity: str) -> list[str]:
    test = backtest(file, "--from", TEST_YEARS[file.name], "--horizon", "1d", "--aggregate", RULES[quantity])
    return [file.stem, quantity, f"{test.mape():.2f}", *(f"{test.coverage(level):.1f}%" for level in (80, 95))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    print_table(
        ["Data", "Quantity", "MAPE", "80% band holds", "95% band holds"],
        (row(folder / name, quantity) for name in TEST_YEARS for quantity in RULES),
    )


if __name__ == "__main__":
    main()
