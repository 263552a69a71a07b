#!/usr/bin/env python3
"""Times `loadcast clean` on synthetic files of two lengths, beside an earlier release and pandas.

Each run is one whole process, which reads every row, puts the rows in order and writes daily means. The
cost of a row is the difference between the two lengths, so that start-up does not count. The programs take
turns, and the least of several runs is kept. The least heap is the smallest -Xmx that suffices, to a tenth.
"""

import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"
CLOCKS = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(1440)]

# pandas is told the dialect that Loadcast has to find.
PANDAS = """
import sys, pandas
european = sys.argv[2] == "european"
table = pandas.read_csv(sys.argv[1], **(dict(sep=";", decimal=",", thousands=".", skiprows=1, dtype={"Zeit": str}) if european else {}))
table.index = pandas.to_datetime(table.pop(table.columns[0]), format="%d.%m.%Y %H:%M" if european else "%Y-%m-%dT%H:%M")
table.sort_index().resample("1D").mean().to_csv(sys.stdout)
"""


def write(path: Path, rows: int, dialect: str) -> Path:
    """A reading a minute: tidy, or newest first with a title, semicolons, day-first dates and 1.234,5."""
    noise = random.Random(1)
    european = dialect == "european"
    days = [date(2015, 1, 1) + timedelta(day) for day in range(rows // 1440 + 1)]
    dates = [day.strftime("%d.%m.%Y " if european else "%Y-%m-%dT") for day in days]
    marks = str.maketrans(",.", ".,")
    with path.open("w", encoding="utf-8") as out:
        out.write("Synthetic load\nZeit;Last;Temperatur\n" if european else "time,load,temperature\n")
        for row in reversed(range(rows)) if european else range(rows):
            wave = math.sin(2 * math.pi * row / 1440)
            load, temperature = 5000 + 1000 * wave + 50 * noise.random(), 12 + 6 * wave
            cells = f";{load:,.1f};{temperature:.1f}".translate(marks) if european else f",{load:.1f},{temperature:.1f}"
            out.write(f"{dates[row // 1440]}{CLOCKS[row % 1440]}{cells}\n")
    return path


def seconds(command: list[str | Path], heap_mb: int = 4096) -> float | None:
    """The processor time that a command takes, on all its threads, or None if it fails."""
    began = sum(os.times()[2:4])
    environment = {**os.environ, "LOADCAST_OPTS": f"-Xmx{heap_mb}m"}
    done = subprocess.run(command, env=environment, capture_output=True, check=False)
    return None if done.returncode else sum(os.times()[2:4]) - began


def least_heap(command: list[str | Path]) -> float:
    low, high = 16.0, 4096.0
    while high > 1.1 * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if seconds(command, round(middle)) is None else (low, middle)
    return high


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs=2, default=[1_000_000, 6_000_000])
    parser.add_argument("--release", type=Path, help="the launcher of an earlier release")
    parser.add_argument("--dialects", nargs="+", default=["tidy", "european"])
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=["time", "heap"])
    given = parser.parse_args()
    launchers = {"Loadcast": LOADCAST} | ({"Earlier release": given.release} if given.release else {})
    for launcher in launchers.values():
        subprocess.run([launcher, "--version"], stdout=subprocess.DEVNULL, check=True)
    short, long = given.rows
    print(f"| File | Program | CPU seconds for {long:,} rows | Microseconds a row | Bytes of heap a row |")
    print("|---|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for dialect in given.dialects:
            files = {rows: write(Path(folder, f"{rows}.csv"), rows, dialect) for rows in given.rows}
            commands = {(name, rows): [launcher, "clean", file, "--resample", "1d:mean"]
                        for name, launcher in launchers.items() for rows, file in files.items()}
            commands |= {("pandas", rows): [sys.executable, "-c", PANDAS, file, dialect] for rows, file in files.items()}
            best = dict.fromkeys(commands, math.inf)
            for _ in range(0 if given.only == "heap" else given.runs):
                for key, command in commands.items():
                    best[key] = min(best[key], seconds(command) or math.inf)
            for name in [*launchers, "pandas"]:
                timed = math.isfinite(best[name, long])
                times = (f"{best[name, long]:.1f} | {1e6 * (best[name, long] - best[name, short]) / (long - short):.2f}"
                         if timed else "not run | not run")
                weighed = name in launchers and given.only != "time"
                heap = f"{least_heap(commands[name, long]) * 2**20 / long:.0f}" if weighed else ""
                print(f"| {dialect} | {name} | {times} | {heap} |", flush=True)


if __name__ == "__main__":
    main()
