#!/usr/bin/env python3
"""Times `loadcast serve` on loopback, beside one `predict` process for each forecast.

Both forecast the synthetic hourly sample a day ahead, from its last days of readings.
Each client keeps its connection, and checks every answer against predict's. It needs Linux and a JDK.
"""

import argparse
import http.client
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "datasets" / "synthetic-hourly.csv"
STAGES = 10


def processes(command: list[str | Path], count: int) -> list[float]:
    """The seconds that each of so many runs takes."""
    seconds = []
    for _ in range(count):
        began = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        seconds.append(time.perf_counter() - began)
    return seconds


def requests(address: str, body: bytes, expected: bytes, count: int) -> list[float]:
    """The seconds that each of so many requests takes."""
    connection, seconds = http.client.HTTPConnection(address), []
    for _ in range(count):
        began = time.perf_counter()
        connection.request("POST", "/models/hourly/forecast", body, {"Accept": "text/csv"})
        answer = connection.getresponse().read()
        seconds.append(time.perf_counter() - began)
        if answer != expected:
            sys.exit(f"The server's answer is not predict's: {answer[:300]!r}")
    connection.close()
    return seconds


def together(clients: int, work: Callable[..., list[float]], *arguments: object) -> tuple[float, list[float]]:
    """Runs the work in each client at once. Gives the seconds for it all, and for each forecast."""
    began = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        parts = [pool.submit(work, *arguments) for _ in range(clients)]
        seconds = [one for part in parts for one in part.result()]
    return time.perf_counter() - began, seconds


def resident_mb(pid: int) -> float:
    return int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def live_heap_mb(pid: int) -> float:
    """What a full collection leaves. Resident memory also counts garbage that waits for one."""
    histogram = subprocess.run(["jcmd", str(pid), "GC.class_histogram"], check=True, capture_output=True, text=True)
    return int(histogram.stdout.split()[-1]) / 2**20


def show(name: str, elapsed: float, seconds: list[float]) -> float:
    """Prints a row of the table, and gives the rate."""
    rate, slow = len(seconds) / elapsed, statistics.quantiles(seconds, n=100, method="inclusive")[-1]
    print(f"| {name} | {len(seconds):,} | {rate:.1f} | {1000 * statistics.median(seconds):.1f} | {1000 * slow:.1f} |")
    return rate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=5000, help="after the warm-up (default: %(default)s)")
    parser.add_argument("--warm-up", type=int, default=2000, help="requests not timed (default: %(default)s)")
    parser.add_argument("--processes", type=int, default=20, help="runs of predict (default: %(default)s)")
    parser.add_argument("--clients", type=int, default=2, help="at once, for both (default: %(default)s)")
    parser.add_argument("--model", default="auto", help="default: %(default)s")
    parser.add_argument("--days", type=int, default=105, help="of readings in a request (default: %(default)s)")
    parser.add_argument("--launcher", type=Path, default=ROOT / "loadcast", help="default: this checkout's")
    given = parser.parse_args()
    clients, launcher = given.clients, given.launcher
    with tempfile.TemporaryDirectory() as folder:
        model, recent = Path(folder) / "hourly.zip", Path(folder) / "recent.csv"
        header, *rows = DATA.read_bytes().splitlines(keepends=True)
        body = header + b"".join(rows[-24 * (given.days + 1):])  # The last day has only weather.
        recent.write_bytes(body)
        subprocess.run([launcher, "train", DATA, "--model", given.model, "--quiet", "--out", model], check=True)
        predict = [launcher, "predict", model, recent]
        expected = subprocess.run(predict, check=True, capture_output=True).stdout
        apart = together(clients, processes, predict, given.processes // clients)
        environment = {name: value for name, value in os.environ.items() if name != "LOADCAST_TOKEN"}
        with subprocess.Popen([launcher, "serve", model, "--port", "0", "--quiet"], stdout=subprocess.PIPE,
                              text=True, env=environment) as server:
            try:
                address = urlsplit(server.stdout.readline().strip()).netloc
                together(clients, requests, address, body, expected, given.warm_up // clients)
                stages, live = [], live_heap_mb(server.pid)
                for _ in range(STAGES):
                    each = given.requests // STAGES // clients
                    stages.append(together(clients, requests, address, body, expected, each))
                    done = len(stages) * each * clients
                    print(f"After {done:,} requests the server holds {resident_mb(server.pid):.0f} MB.", flush=True)
                print(f"Its live heap went from {live:.1f} to {live_heap_mb(server.pid):.1f} MB.")
            finally:
                server.terminate()
    print("\n| Way | Forecasts | A second | Median (ms) | 99th percentile (ms) |\n|---|---:|---:|---:|---:|")
    slow = show("`predict`", *apart)
    fast = show("`serve`", sum(stage[0] for stage in stages), [one for stage in stages for one in stage[1]])
    print(f"\nThe server's rate is {fast / slow:.0f} times predict's.")


if __name__ == "__main__":
    main()
