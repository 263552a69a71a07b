"""What the accuracy scripts share: running `loadcast backtest`, and printing Markdown."""

import csv
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"


@dataclass(frozen=True)
class Backtest:
    """The forecasts that have an actual value other than zero, and the time that the run took."""

    rows: list[dict[str, str]]
    seconds: float

    def mape(self) -> float:
        return fmean(percentage_error(row) for row in self.rows)

    def mape_by_series(self) -> dict[str, float]:
        errors: dict[str, list[float]] = {}
        for row in self.rows:
            errors.setdefault(row.get("series", ""), []).append(percentage_error(row))
        return {name: fmean(values) for name, values in errors.items()}

    def coverage(self, level: int) -> float:
        """The percentage of actual values inside a band. An empty band holds none."""
        lower, upper = f"lower_{level}", f"upper_{level}"
        return 100 * fmean(
            bool(row[lower]) and float(row[lower]) <= float(row["actual"]) <= float(row[upper])
            for row in self.rows
        )


def percentage_error(row: dict[str, str]) -> float:
    return 100 * abs(float(row["forecast"]) / float(row["actual"]) - 1)


def output_of(*command: str | int | Path) -> str:
    """Runs a program. If it fails, this script ends with its message."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True, check=False)
    except OSError as error:
        sys.exit(f"{words[0]}: {error.strerror}. Install it, or put it on the PATH.")
    if done.returncode:
        sys.exit(f"{' '.join(words)}\n{done.stderr.strip()}")
    return done.stdout


def backtest(file: Path, *options: str | int) -> Backtest:
    output_of(LOADCAST, "--version")  # A checkout builds on its first run, which is not to be timed.
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "backtest.csv"
        began = time.monotonic()
        output_of(LOADCAST, "backtest", file, *options, "--out", out)
        seconds = time.monotonic() - began
        with out.open(encoding="utf-8", newline="") as text:
            rows = [row for row in csv.DictReader(text) if float(row["actual"] or 0)]
    return Backtest(rows, seconds)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as it comes, since one may take minutes."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
