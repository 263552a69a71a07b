#!/usr/bin/env python3
"""Trains the pretrained networks on synthetic load, and writes them to models/pretrained.tsv.

It takes a few minutes, and needs NumPy and SciPy. It reads no real data.
"""

import io
import json
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from synthetic import write_fleet

ROOT = Path(__file__).resolve().parents[2]
NETWORKS = 3
SETTINGS = ["hidden=10", "members=1", "rows=150000", "steps=20"]  # hidden is Pretrained.HUB


def is_portable(name: str) -> bool:
    """Whether an input means the same for any series. Degrees and the time of year do not."""
    return not name.startswith("weather, ") and " of year " not in name


def links(features: dict, network: dict, weights: np.ndarray) -> Iterator[tuple[str, str, float, float]]:
    """Each unit, source, centre and weight, unscaled. A source that is left out goes into the bias."""
    inputs = [(f"{branch['name']}, {one['name']}", one["scaling"])
              for branch in features["branches"] for one in branch["inputs"]]
    names = [name for name, _ in inputs]
    left_out = {slot: 0.0 for slot, name in enumerate(names) if not is_portable(name)}
    values = iter(weights)
    for depth, layer in zip(range(len(network["layers"]), 0, -1), network["layers"]):
        output = features["target"] if depth == 1 else {"centre": 0, "spread": 1}
        for unit in range(layer["units"]):
            names.append(f"layer {depth}, unit {unit}")
            own = {source: next(values) for source in layer["sources"]}
            bias = next(values) + sum(own.pop(slot) * value for slot, value in left_out.items() if slot in own)
            if not own:
                left_out[len(names) - 1] = np.tanh(bias)
                continue
            for source, weight in own.items():
                scaling = inputs[source][1] if source < len(inputs) else {"centre": 0, "spread": 1}
                yield names[-1], names[source], scaling["centre"], weight * output["spread"] / scaling["spread"]
            yield names[-1], "bias", 0, bias * output["spread"] + output["centre"]


def trained(number: int, folder: Path) -> Iterator[str]:
    """The lines of one network, which learns from a fleet of its own."""
    data, model = write_fleet(folder / "synthetic.csv", number), folder / "pooled.zip"
    options = ["--series=series", "--model=pooled", "--horizon=48", f"--seed={number}", "--quiet"]
    options += [f"--set={setting}" for setting in [*SETTINGS, "start=random"]]
    subprocess.run([ROOT / "loadcast", "train", data, *options, "--out", model], check=True)
    with zipfile.ZipFile(model) as archive:
        ensemble = json.loads(archive.read("manifest.json"))["variants"][0]["predictor"]
        network = ensemble["committees"][0]["members"][0]["network"]
        weights = np.load(io.BytesIO(archive.read(network["weights"]["$array"])))
    for unit, source, centre, weight in links(ensemble["framings"][0], network, weights):
        yield f"{number}\t{unit}\t{source}\t{centre:.5g}\t{weight:.5g}\n"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        lines = [line for number in range(1, NETWORKS + 1) for line in trained(number, Path(folder))]
    table = ROOT / "models" / "pretrained.tsv"
    table.write_text("network\tunit\tsource\tcentre\tweight\n" + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
