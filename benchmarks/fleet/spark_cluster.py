#!/usr/bin/env python3
"""Loses a Spark worker in mid-run, and shows that the forecasts are those of a single machine.

It starts a master and two workers that listen on 127.0.0.1 only, submits Loadcast's Spark jar on a
synthetic fleet, and kills one worker and its executor when a third of the series are forecast. Spark
comes from SPARK_HOME, or else from Maven.
"""

import argparse
import csv
import os
import re
import secrets
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from synthetic import write_fleet

ROOT = Path(__file__).resolve().parents[2]
LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 900
# Spark is started without the Vector API, and the plain loops round in another order.
TOLERANCE = 1e-4

SPARK_ALONE = """<project><modelVersion>4.0.0</modelVersion>
<groupId>io.loadcast</groupId><artifactId>spark-home</artifactId><version>0</version>
<dependencies><dependency>
<groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>{}</version>
</dependency></dependencies></project>"""


def maven(folder: Path, *arguments: str) -> None:
    subprocess.run(["mvn", "--batch-mode", "--quiet", *arguments], cwd=folder, check=True, stdout=sys.stderr)


def build_jar() -> Path:
    build = ROOT / "target/spark"
    maven(ROOT, "-Dquick", "-Pspark", f"-Dbuild.folder={build}", "compile", "jar:jar", "shade:shade")
    return max(build.glob("loadcast-*-spark.jar"), key=lambda jar: jar.stat().st_mtime)


def spark_home(folder: Path) -> Path:
    """Spark with its own versions of the libraries that Loadcast also uses, as a cluster has it."""
    if "SPARK_HOME" in os.environ:
        return Path(os.environ["SPARK_HOME"])
    version = re.findall(r"<spark\.version>(.*?)<", (ROOT / "pom.xml").read_text(encoding="utf-8"))[0]
    folder.mkdir()
    (folder / "pom.xml").write_text(SPARK_ALONE.format(version), encoding="utf-8")
    maven(folder, "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies", "-DoutputDirectory=jars")
    return folder


class Cluster(ExitStack):
    """Spark's processes, each in a group of its own, all of which are killed on leaving."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder
        self.home = spark_home(folder / "spark")
        self.settings = folder / "spark.conf"
        self.settings.write_text(
            f"spark.authenticate true\nspark.authenticate.secret {secrets.token_hex()}\n"
            f"spark.driver.host {LOOPBACK}\nspark.ui.enabled false\nspark.executor.memory 1g\n"
            f"spark.local.dir {folder}\nspark.scheduler.minRegisteredResourcesRatio 1\nspark.cores.max 2\n",
            encoding="utf-8",
        )

    def start(self, name: str, main: str, *arguments: object) -> subprocess.Popen[bytes]:
        java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
        command = [java, f"@{ROOT}/src/dist/libexec/spark.options", "-Xmx1g", "-cp", f"{self.home}/jars/*"]
        command += [f"org.apache.spark.deploy.{main}", "--properties-file", self.settings, *arguments]
        environment = {"SPARK_HOME": str(self.home), "SPARK_SCALA_VERSION": "2.12", "SPARK_LOCAL_IP": LOOPBACK}
        with (self.folder / f"{name}.log").open("wb") as log:
            process = subprocess.Popen(
                list(map(str, command)), env=os.environ | environment, stdout=log, stderr=log, start_new_session=True
            )
        self.callback(kill, process)
        return process

    def log(self, name: str) -> str:
        return (self.folder / f"{name}.log").read_text(encoding="utf-8", errors="replace")

    def wait_for(self, name: str, process: subprocess.Popen[bytes], pattern: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not re.search(pattern, self.log(name)):
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"{self.log(name)[-4000:]}\nThe {name} never logged {pattern}")
            time.sleep(0.1)


def kill(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def rows(files: Iterable[Path]) -> list[tuple[str | float, ...]]:
    tables = (list(csv.reader(file.read_text(encoding="utf-8").splitlines()))[1:] for file in files)
    return sorted((*row[:2], *map(float, row[2:])) for table in tables for row in table)


def run_losing_a_worker(folder: Path, jar: Path, count: int, arguments: list[str]) -> None:
    with Cluster(folder) as cluster:
        port = free_port()
        address = f"spark://{LOOPBACK}:{port}"
        here = ["--host", LOOPBACK, "--webui-port", 0]
        master = cluster.start("master", "master.Master", *here, "--port", port)
        cluster.wait_for("master", master, "New state: ALIVE")
        workers = {
            name: cluster.start(name, "worker.Worker", *here, "-c", 1, "-m", "1g", "-d", folder / name, address)
            for name in ("first", "second")
        }
        for name, worker in workers.items():
            cluster.wait_for(name, worker, "Successfully registered")
        print(f"A master and two workers are running at {address}.", flush=True)
        driver = cluster.start("driver", "SparkSubmit", "--master", address, jar, *arguments)
        cluster.wait_for("driver", driver, rf"foreachAsync at[\s\S]*\({count // 3}/{count}\)")
        kill(workers["second"])
        print(f"Killed one worker after {count // 3} of {count} series.", flush=True)
        if driver.wait(PATIENCE_SECONDS) != 0 or "Lost executor" not in cluster.log("driver"):
            sys.exit(f"{cluster.log('driver')[-4000:]}\nThe job failed, or lost no executor.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="pooled", help="default: %(default)s")
    parser.add_argument("--series", type=int, default=90, help="default: %(default)s")
    parser.add_argument("--jar", type=Path, help="the Spark jar, if it is already built")
    parser.add_argument("--loadcast", default=ROOT / "loadcast", help="the launcher for the single machine")
    given = parser.parse_args()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    jar = given.jar or build_jar()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        data = write_fleet(folder / "fleet.csv", given.series)
        forecast = ["forecast", str(data), "--series", "series", "--model", given.model]
        forecast += ["--holidays", "FR", "--total", "system", "--reconcile", "mint"]
        subprocess.run([given.loadcast, *forecast, "--quiet", "--out", folder / "alone.csv"], check=True)
        run_losing_a_worker(folder, jar, given.series, [*forecast, "--out", f"{folder}/spread/"])
        alone, spread = rows([folder / "alone.csv"]), rows((folder / "spread").glob("*.csv"))
    if [row[:2] for row in alone] != [row[:2] for row in spread]:
        sys.exit(f"The series or times differ, in {len(alone)} and {len(spread)} rows.")
    gap = max(abs(float(x) / float(y) - 1) for a, b in zip(alone, spread) for x, y in zip(a[2:], b[2:]))
    if gap > TOLERANCE:
        sys.exit(f"The forecasts differ by up to {gap:.1e} of their size.")
    print(f"All {len(alone)} rows equal those of a single machine, to {gap:.1e} of their size, and none is repeated.")


if __name__ == "__main__":
    main()
