#!/usr/bin/env python3
"""Times `loadcast forecast` on synthetic fleets: series a minute, peak memory, two cores against one.

Each figure is one whole process, with Java's start and the reading of the file. It needs Linux,
which can hold a process to chosen cores.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from synthetic import DAYS, write_fleet

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"


@dataclass(frozen=True)
class Run:
    series: int
    cores: int
    seconds: float
    peak_mb: float
    forecasts: str


def measure(data: Path, series: int, cores: int, model: list[str], heap: str) -> Run:
    out = data.with_name("forecasts.csv")
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    command = [LOADCAST, "forecast", data, "--series", "series", "--model", *model, "--quiet", "--out", out]
    options = f"-Xmx{heap} {os.environ.get('LOADCAST_OPTS', '')}"
    began = time.perf_counter()
    child = subprocess.Popen(
        command, env={**os.environ, "LOADCAST_OPTS": options}, preexec_fn=lambda: os.sched_setaffinity(0, allowed)
    )
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - began
    if status:
        sys.exit(f"loadcast failed on {series} series.")
    run = Run(series, cores, seconds, usage.ru_maxrss / 1024, out.read_text(encoding="utf-8"))
    print(f"| {series:,} | {cores} | {seconds:.1f} | {60 * series / seconds:,.0f} | {run.peak_mb:,.0f} |", flush=True)
    return run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="parallel --set members=1", help="with any settings (default: %(default)s)")
    parser.add_argument("--sizes", default="100,1000", help="numbers of series (default: %(default)s)")
    parser.add_argument("--heap", default="512m", help="Java's heap limit (default: %(default)s)")
    given = parser.parse_args()
    sizes = sorted(int(size) for size in given.sizes.split(","))
    if len(os.sched_getaffinity(0)) < 2:
        sys.exit("This needs two cores.")
    subprocess.run([LOADCAST, "--version"], check=True)  # Builds, so that no run is timed with the build.
    print(f"Synthetic daily series of {DAYS} days, 7 days ahead, model {given.model}, heap {given.heap}\n")
    print("| Series | Cores | Seconds | Series a minute | Peak memory (MB) |\n|---:|---:|---:|---:|---:|")
    plan = [(sizes[0], 1), *((size, 2) for size in sizes)]
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "fleet.csv"
        runs = [measure(write_fleet(data, size), size, cores, given.model.split(), given.heap) for size, cores in plan]
    one, two, *larger = runs
    if not all(run.forecasts.startswith(one.forecasts) for run in runs):
        sys.exit("The forecasts depend on the cores or on the fleet.")
    print(f"\nTwo cores are {one.seconds / two.seconds:.2f} times as fast as one.")
    for run in larger:
        print(f"{run.series / two.series:g} times the series take {run.seconds / two.seconds:.1f} times the time.")
    hours = 1e6 / runs[-1].series * 2 * runs[-1].seconds / 3600
    print(f"Estimate for a million such series: {hours:,.0f} core-hours, or {hours / 6:,.0f} cores for six hours.")


if __name__ == "__main__":
    main()
