#!/usr/bin/env python3
"""Measures what docs/reference/performance.md reports, and prints its tables in Markdown.

Run it on a quiet machine. It needs Python 3.10 with NumPy and SciPy, and Maven to fetch Encog.
"""

import argparse
import json
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PAGE = ROOT / "docs" / "reference" / "performance.md"
LOADCAST = ROOT / "loadcast"
BUILD = ROOT / "target" / "launcher"
SCRATCH = ROOT / "target" / "speed"
JDK = f"{os.environ['JAVA_HOME']}/bin/" if os.environ.get("JAVA_HOME") else ""
ENCOG = SCRATCH / "encog-core-3.4.jar"
WORKLOADS = ["lm-thesis", "lm-hourly", "lm-profile", "grnn-predict", "grnn-search"]

# These would make OpenBLAS take the processor for another, in Loadcast's peers and its yardstick.
CLEAN = {k: v for k, v in os.environ.items() if not k.startswith(("OPENBLAS_", "LOADCAST_CUDA"))}

Row = Sequence[str]


def call(*command: object, **variables: str) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=ROOT, env=CLEAN | variables, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(words)[:200]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def seconds(value: float) -> str:
    return f"{value:#.3g}".rstrip(".") + " s"


@cache
def bench(device: str = "cpu", options: str = "") -> dict[str, dict[str, Any]]:
    """Runs by workload. The portable kernels are not meant for the thesis's 36 rows."""
    names = WORKLOADS if device == "cpu" else WORKLOADS[1:]
    text = call(LOADCAST, "bench", *names, "--device", device, "--format", "json", LOADCAST_OPTS=options)
    return {run["workload"]: run for run in json.loads(text)}


@cache
def numpy(workload: str, precision: str) -> tuple[float, float]:
    """Seconds and RMSE, on one thread or on all, whichever a short trial finds faster."""

    def attempt(threads: int, divisor: int) -> tuple[float, float]:
        # NumPy and SciPy each have a pool of threads, which must not spin against the other.
        best, rmse = call(
            *(sys.executable, HERE / "numpy_peer.py", workload, precision, divisor),
            OPENBLAS_NUM_THREADS=str(threads),
            OPENBLAS_THREAD_TIMEOUT="10",
        ).split()
        return float(best), float(rmse)

    cores = bench()[workload]["threads"]
    return attempt(min({1, cores}, key=lambda threads: attempt(threads, 10)), 1)


@cache
def class_path() -> str:
    """Compiles the Java programs beside this script against the launcher's build."""
    if not ENCOG.exists():
        fetch = ["dependency:copy", "-Dartifact=org.encog:encog-core:3.4", f"-DoutputDirectory={SCRATCH}"]
        call("mvn", "--batch-mode", "--quiet", "-Dquick", *fetch)
    parts = [SCRATCH, ENCOG, *BUILD.glob("sources-*.jar"), (BUILD / "classpath").read_text()]
    path = os.pathsep.join(map(str, parts))
    call(f"{JDK}javac", "-proc:none", "-cp", path, "-d", SCRATCH, *HERE.glob("*.java"))
    return path


def java(program: str, *arguments: object, heap: str = "4g") -> tuple[list[list[str]], float]:
    """A program's lines as tab-separated fields, and its peak resident memory in gigabytes."""
    options = [f"@{ROOT}/src/dist/libexec/jvm.options", "--add-modules=jdk.incubator.vector"]
    command = [f"{JDK}java", *options, "-XX:+UseParallelGC", f"-Xmx{heap}", "-cp", class_path()]
    command += [f"io.loadcast.bench.{program}", *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        child = subprocess.Popen(command, env=CLEAN, stdout=out, stderr=err)
        _, status, usage = os.wait4(child.pid, 0)
        out.seek(0)
        err.seek(0)
        if status:
            sys.exit(f"{program} failed:\n{err.read()}")
        peak = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
        return [line.rstrip("\n").split("\t") for line in out], peak


def against_numpy() -> Iterator[Row]:
    yield "Workload", "Loadcast", "Times NumPy", "Times NumPy in float32", "RMSE, ours and NumPy's", "Share of `gemm`", "`cpu-portable`, times NumPy"
    for name, run in bench().items():
        ours = run["seconds"]
        (double, rmse), (single, _) = numpy(name, "float64"), numpy(name, "float32")
        portable = bench("cpu-portable").get(name)
        yield (
            f"`{name}`",
            seconds(ours),
            f"{double / ours:.1f}",
            f"{single / ours:.1f}",
            f"{run['rmse']:.3f}, {rmse:.3f}",
            f"{run['gemm_percent']:.0f}%",
            f"{double / portable['seconds']:.1f}" if portable else "-",
        )


def machine() -> Iterator[Row]:
    run = bench()[WORKLOADS[0]]
    version = call(sys.executable, "-c", "import numpy; print(numpy.__version__)").strip()
    yield "Hardware", "Software", "`gemm` in single precision"
    yield run["hardware"], f"{run['runtime']}, NumPy {version}", f"{run['gemm_gflops']:.0f} GFLOPS"


def against_trainers() -> Iterator[Row]:
    yield "Rows", "Weights", "Loadcast's LM", "Encog's LM", "DL4J's Adam"
    for rows, inputs, units in (1_000, 8, 12), (10_000, 20, 24):
        lines, _ = java("Trainers", rows, inputs, units)
        ours = float(lines[0][0])
        cells = []
        for taken, reached in lines:
            over = "" if reached == "true" else "over "
            ratio = f" ({over}{float(taken) / ours:.1f} times)" if cells else ""
            cells.append(over + seconds(float(taken)) + ratio)
        yield f"{rows:,}", str(units * (inputs + 2) + 1), *cells


def vectors() -> Iterator[Row]:
    variants = {"128 bits": "-XX:MaxVectorSize=16", "No Vector API": "-Dloadcast.scalar=true"}
    if "512-bit" in bench()[WORKLOADS[0]]["hardware"] and platform.machine() == "x86_64":
        variants = {"256 bits": "-XX:UseAVX=2"} | variants
    yield "Workload", *variants
    for name, run in bench().items():
        narrow = [bench("cpu", options)[name] for options in variants.values()]
        if any(abs(other["rmse"] - run["rmse"]) > 0.01 * run["rmse"] for other in narrow):
            sys.exit(f"{name} has another RMSE on other vectors: {run} and {narrow}")
        yield f"`{name}`", *(f"{other['seconds'] / run['seconds']:.1f}" for other in narrow)


def scale() -> Iterator[Row]:
    yield "Work", "Rows", "Time", "Peak memory"
    step = "One Bayesian LM step, 1,025 weights"
    for label, kind, rows in (step, "lm", 100_000), (step, "lm", 1_000_000), ("A GRNN's whole fit", "grnn", 200_000):
        lines, peak = java("Scale", kind, rows, heap="1500m")
        yield label, f"{rows:,}", seconds(float(lines[0][0])), f"{peak:.2f} GB"


def start_up() -> Iterator[Row]:
    monthly = ["datasets/taipower-monthly.csv", "--target", "avg_load_kw"]
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model.zip")
        call(LOADCAST, "train", *monthly, "--out", model)
        yield "Command", "Time"
        for label, words in {
            "`--version`": ["--version"],
            "`--help`": ["--help"],
            f"`forecast {' '.join(monthly)}`": ["forecast", *monthly],
            "`predict` from that model's zip": ["predict", model, monthly[0]],
        }.items():
            times = []
            for _ in range(5):
                start = time.perf_counter()
                call(LOADCAST, *words)
                times.append(time.perf_counter() - start)
            yield label, seconds(sorted(times)[2])


TABLES: dict[str, Callable[[], Iterator[Row]]] = {
    "machine": machine,
    "numpy": against_numpy,
    "trainers": against_trainers,
    "vectors": vectors,
    "scale": scale,
    "start-up": start_up,
}


def markdown(rows: Iterator[Row]) -> str:
    head, *body = rows
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *body])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"{', '.join(TABLES)}; default: all")
    parser.add_argument("--update", action="store_true", help="also put them in the performance page")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {', '.join(unknown)}; choose from {', '.join(TABLES)}")
    call(LOADCAST, "--version")  # Builds, so that nothing is timed with the build.
    for name in arguments.tables or TABLES:
        marker, table = f"<!-- {name} -->\n", markdown(TABLES[name]())
        print(marker + table, flush=True)
        if arguments.update:
            old = re.compile(re.escape(marker) + r"(\|.*\n)+")
            PAGE.write_text(old.sub(marker + table, PAGE.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
