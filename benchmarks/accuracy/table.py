#!/usr/bin/env python3
"""Prints the accuracy table in Markdown: Loadcast's default model beside the peers, task by task.

FOLDER holds tasks.tsv, with the columns task, file, from, horizon and options, and the files that
it names. Those have the columns time and load, and may have series, temperature and holiday.
The peers need pandas, scikit-learn, XGBoost, and R with its forecast package.
"""

import argparse
import csv
import shlex
import sys
from datetime import datetime, timedelta
from pathlib import Path

from backtests import backtest, output_of, print_table

HERE = Path(__file__).resolve().parent
HEADER = ["Task", "Loadcast MAPE, %", "80% band holds", "95% band holds", "Seconds"]


def step_of(file: Path) -> timedelta:
    with file.open(encoding="utf-8", newline="") as text:
        rows = csv.DictReader(text)
        first, second = (datetime.fromisoformat(next(rows)["time"]) for _ in range(2))
    return second - first


def peers(file: Path, task: dict[str, str], python: str) -> list[tuple[float, str]]:
    """Each peer's MAPE and name, the best first."""
    step, day = step_of(file), timedelta(days=1)
    if step > day:
        season = round(timedelta(days=365.25) / step)
        season = 12 if 28 <= step.days <= 31 else season
        text = output_of("Rscript", HERE / "long_term_peers.R", file, task["from"], season)
    else:
        script = HERE / "short_term_peers.py"
        text = output_of(python, script, file, task["from"], day // step, task["horizon"])
    return sorted((float(mape), name) for name, mape in csv.reader(text.splitlines()))


def row(task: dict[str, str], args: argparse.Namespace) -> list[str]:
    file = args.folder / task["file"]
    options = shlex.split(task["options"])
    ours = backtest(file, "--from", task["from"], "--horizon", task["horizon"], *options)
    cells = [task["task"], f"{ours.mape():.3f}"]
    cells += [f"{ours.coverage(80):.1f}%", f"{ours.coverage(95):.1f}%", f"{ours.seconds:.0f}"]
    if args.only_loadcast:
        return cells
    scores = peers(file, task, args.python)
    best, *others = (f"{name} {mape:.3f}" for mape, name in scores)
    return [*cells, best, "; ".join(others), "Loadcast" if ours.mape() < scores[0][0] else "peer"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("tasks", nargs="*", metavar="TASK", help="default: all")
    parser.add_argument("--only-loadcast", action="store_true", help="leave out the peers")
    parser.add_argument("--python", default=sys.executable, help="the one that has the peers")
    args = parser.parse_intermixed_args()
    listing = args.folder / "tasks.tsv"
    if not listing.is_file():
        parser.error(f"{listing} does not exist")
    with listing.open(encoding="utf-8", newline="") as text:
        tasks = {task["task"]: task for task in csv.DictReader(text, delimiter="\t")}
    if unknown := set(args.tasks) - set(tasks):
        parser.error(f"no task is named {min(unknown)}; choose from {', '.join(tasks)}")
    header = HEADER if args.only_loadcast else [*HEADER, "Best peer", "Other peers", "Winner"]
    print_table(header, (row(tasks[name], args) for name in args.tasks or tasks))


if __name__ == "__main__":
    main()
