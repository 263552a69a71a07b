#!/usr/bin/env python3
"""Times `loadcast forecast` on synthetic fleets: series a minute and peak memory.

Each figure is one whole process, with Java's start and the reading of the file. It needs Linux.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from synthetic import write_fleet, write_hourly_fleet

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"


def rate(launcher: Path, name: str, data: Path, series: int, model: str, heap: str) -> float:
    """Prints a row of the table, and gives the series a minute."""
    subprocess.run([launcher, "--version"], check=True, capture_output=True)  # Builds, outside the timing.
    out = data.with_name("forecasts.csv")
    command = [launcher, "forecast", data, "--series", "series", "--model", *model.split(), "--quiet", "--out", out]
    began = time.perf_counter()
    child = subprocess.Popen(command, env={**os.environ, "LOADCAST_OPTS": f"-Xmx{heap}"})
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - began
    if status:
        sys.exit(f"{launcher} failed on {series} series.")
    per_minute = 60 * series / seconds
    print(f"| {name} | {series:,} | {seconds:.1f} | {per_minute:,.0f} | {usage.ru_maxrss / 1024:,.0f} |", flush=True)
    return per_minute


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="auto", help="with any settings (default: %(default)s)")
    parser.add_argument("--hourly", action="store_true", help="a year of hours, not two years of days")
    parser.add_argument("--sizes", default="200", help="numbers of series (default: %(default)s)")
    parser.add_argument("--heap", default="1g", help="Java's heap limit (default: %(default)s)")
    parser.add_argument("--against", type=Path, help="the launcher of another release, whose auto is timed too")
    parser.add_argument("--against-size", type=int, help="the series for that (default: the first size)")
    given = parser.parse_args()
    sizes = [int(size) for size in given.sizes.split(",")]
    write = write_hourly_fleet if given.hourly else write_fleet
    print("| Model | Series | Seconds | Series a minute | Peak memory (MB) |\n|---|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "fleet.csv"
        rates = [rate(LOADCAST, given.model, write(data, size), size, given.model, given.heap) for size in sizes]
        if given.against:
            size = given.against_size or sizes[0]
            other = rate(given.against, "auto, other release", write(data, size), size, "auto", given.heap)
            print(f"\nThe first rate is {rates[0] / other:.1f} times the other release's.")


if __name__ == "__main__":
    main()
