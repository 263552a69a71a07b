#!/usr/bin/env python3
"""Backtests ERCOT's zones and India's states, reconciled by MinT and bottom-up, and prints each level.

The folder holds NAME.csv.gz with the columns series, time and load. India's states are grouped by
their grid regions, and ERCOT's weather zones by the load zone that each mostly lies in.
"""

import argparse
import csv
import gzip
import io
import subprocess
import tempfile
from pathlib import Path

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"
ERCOT = {"Houston": "COAST", "North": "NORTH,NCENT,EAST", "South": "SOUTH,SCENT", "West": "WEST,FWEST"}
INDIA = {
    "Northern": "Punjab,Haryana,Rajasthan,Delhi,UP,Uttarakhand,HP,J&K(UT) & Ladakh(UT),Chandigarh",
    "Western": "Chhattisgarh,Gujarat,MP,Maharashtra,Goa",
    "Southern": "Andhra Pradesh,Karnataka,Kerala,Tamil Nadu,Puducherry,Telangana",
    "Eastern": "Bihar,DVC,Jharkhand,Odisha,West Bengal,Sikkim",
    "North-Eastern": "Arunachal Pradesh,Assam,Manipur,Meghalaya,Mizoram,Nagaland,Tripura",
}
TESTS = {
    "ercot-weekly": (ERCOT, "--from 2016-09-05 --horizon 13"),
    "ercot-monthly": (ERCOT, "--from 2014-09 --horizon 12 --step 3"),
    "india-monthly": (INDIA, "--from 2023-08 --horizon 12 --step 3"),
}


def write_grouped(source: Path, regions: dict[str, str], target: Path) -> None:
    parents = {name: region for region, names in regions.items() for name in names.split(",")}
    with gzip.open(source, "rt", encoding="utf-8") as rows, target.open("w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(["series", "time", "load", "region"])
        writer.writerows([*row, parents[row[0]]] for row in csv.reader(rows) if row[0] in parents)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("tests", nargs="*", default=list(TESTS))
    parser.add_argument("--model", default="auto")
    parser.add_argument("--loadcast", default=LOADCAST)
    given = parser.parse_args()
    print("| Data | Level | NMAE, bottom-up | NMAE, MinT | 80% band, bottom-up | 80% band, MinT |")
    for test in given.tests:
        regions, options = TESTS[test]
        with tempfile.TemporaryDirectory() as folder:
            data = Path(folder) / "grouped.csv"
            write_grouped(given.folder / f"{test}.csv.gz", regions, data)
            command = [given.loadcast, "backtest", data, "--series", "series", "--groups", "region", "--total", "total"]
            command += [*options.split(), "--model", given.model, "--quiet", "--format", "csv", "--reconcile"]
            tables = [subprocess.check_output([*command, method], text=True) for method in ("bottom-up", "mint")]
        scores = [{row["series"]: row for row in csv.DictReader(io.StringIO(table))} for table in tables]
        for level, name in (("series", "(all)"), ("regions", "(region)"), ("total", "total")):
            errors = [f"{float(score[name]['nmae']):.2f}%" for score in scores]
            held = [f"{float(score[name]['coverage_80']):.0f}%" for score in scores]
            print("|", " | ".join([test, level, *errors, *held]), "|", flush=True)


if __name__ == "__main__":
    main()
