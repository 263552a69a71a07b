#!/usr/bin/env python3
"""Times `loadcast clean` on synthetic files of 0.5 and 5 million rows, beside pandas on the same files.

Each figure is one whole process. Both read every row, put the rows in order and write daily means.
The least heap is the smallest -Xmx, in steps of a factor of the square root of 2, that suffices.
"""

import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
import time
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


def seconds(command: list[str | Path], heap_mb: int = 2048) -> float | None:
    """The time that a command takes, or None if it fails."""
    began = time.perf_counter()
    environment = {**os.environ, "LOADCAST_OPTS": f"-Xmx{heap_mb}m"}
    done = subprocess.run(command, env=environment, capture_output=True, check=False)
    return None if done.returncode else time.perf_counter() - began


def least_heap(command: list[str | Path], rows: int) -> int:
    heap = max(16, rows / 40_000)
    while seconds(command, round(heap)) is None:
        heap *= math.sqrt(2)
    return round(heap)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[500_000, 5_000_000])
    sizes = parser.parse_args().rows
    subprocess.run([LOADCAST, "--version"], stdout=subprocess.DEVNULL, check=True)
    print("| File | Rows | Seconds | Least heap, MB | pandas, seconds |\n|---|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for dialect in ("tidy", "european"):
            for rows in sizes:
                file = write(Path(folder, "load.csv"), rows, dialect)
                command = [LOADCAST, "clean", file, "--resample", "1d:mean"]
                ours = seconds(command)
                if ours is None:
                    sys.exit(f"loadcast failed on {rows} {dialect} rows.")
                theirs = seconds([sys.executable, "-c", PANDAS, file, dialect])
                peer = "not run" if theirs is None else f"{theirs:.1f}"
                print(f"| {dialect} | {rows:,} | {ours:.1f} | {least_heap(command, rows)} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
