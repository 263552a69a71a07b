#!/usr/bin/env python3
"""Reads a Loadcast model without Java, by model-format.md alone. Needs NumPy and SciPy.

    read_model.py MODEL.zip            checks the zip, and lists its arrays
    read_model.py MODEL.zip DATA.csv   forecasts from the end of tidy data that has no gaps

Forecasting covers parallel, mlp, rbf and grnn with inputs=same-period, at steps of a day or more.
"""
import csv
import hashlib
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

Node = dict[str, Any]
DAYS = {"d": 1, "w": 7, "mo": 365.25 / 12, "y": 365.25}
ACTIVATIONS = {"tanh": np.tanh, "logistic": lambda x: 1 / (1 + np.exp(-x)), "identity": lambda x: x}


def read(path: str) -> Node:
    """The manifest, with each array in the place of its reference."""
    with zipfile.ZipFile(path) as archive:

        def checked(name: str, sha256: str) -> bytes:
            content = archive.read(name)
            if hashlib.sha256(content).hexdigest() != sha256:
                sys.exit(f"{path}: {name} does not match its checksum")
            return content

        def value(node: Node) -> Any:
            if "$array" in node:
                return np.load(io.BytesIO(checked(node["$array"], node["sha256"])), allow_pickle=False)
            if "$number" in node:
                return float(node["$number"])
            return {key.removeprefix("$"): item for key, item in node.items()}

        text = checked("manifest.json", archive.read("manifest.sha256").decode().split()[0])
        header = json.loads(text)
        if header.get("format") != "loadcast-model" or header.get("format_version") not in (1, 2):
            sys.exit(f"{path} is not a Loadcast model in format 1 or 2")
        return json.loads(text, object_hook=value)


def arrays(node: Any, path: str = "") -> Iterator[tuple[str, np.ndarray]]:
    if isinstance(node, np.ndarray):
        yield path.lstrip("."), node
    elif isinstance(node, (dict, list)):
        for key, item in node.items() if isinstance(node, dict) else enumerate(node):
            yield from arrays(item, f"{path}.{key}")


def network(net: Node, rows: np.ndarray) -> np.ndarray:
    slots, at = rows, 0
    for layer in net["layers"]:
        sources = slots[:, layer["sources"]]
        if layer["bias"]:
            sources = np.column_stack([sources, np.ones(len(rows))])
        count = layer["units"] * sources.shape[1]
        weights = net["weights"][at : at + count].reshape(layer["units"], -1)
        slots = np.hstack([slots, ACTIVATIONS[layer["activation"]](sources @ weights.T)])
        at += count
    return slots[:, net["outputs"]]


def by_distance(predictor: Node, rows: np.ndarray) -> np.ndarray:
    """The outputs of an RBF network or a GRNN."""
    rbf, grnn = predictor.get("rbf"), predictor.get("grnn")
    squares = ((rows[:, None] - (rbf["centres"] if rbf else grnn["patterns"])) ** 2).sum(axis=2)
    if rbf:
        return np.exp(-squares / (2 * rbf["widths"] ** 2)) @ rbf["weights"] + rbf["bias"]
    kernel = np.exp(-(squares - squares.min(axis=1, keepdims=True)) / (2 * grnn["sigma"] ** 2))
    return kernel @ grnn["targets"] / kernel.sum(axis=1, keepdims=True)


def inputs(model: Node, framing: Node, data: list[dict[str, str]]) -> np.ndarray:
    step = re.fullmatch(r"(\d+)(d|w|mo|y)", model["data"]["step"])
    if framing["kind"] != "same-period" or not step:
        sys.exit("This reader forecasts only with inputs=same-period, at steps of a day or more")
    days = int(step[1]) * DAYS[step[2]]
    season = max(1, round((7 if days <= 1 else 365.25) / days))
    lag = -(-model["horizon"] // season) * season
    columns = []
    for item in (item for branch in framing["branches"] for item in branch["inputs"]):
        name = model["data"]["target"] if item["name"] == "load" else item["name"]
        values = [float(row[name]) for row in data[-lag:][: model["horizon"]]]
        scaling = item["scaling"]
        columns.append((np.clip(values, scaling["least"], scaling["most"]) - scaling["centre"]) / scaling["spread"])
    return np.column_stack(columns)


def load(framing: Node, outputs: np.ndarray) -> np.ndarray:
    target = framing["target"]
    return np.clip(target["centre"] + target["spread"] * outputs[:, 0], target["least"], target["most"])


def forecast(model: Node, data: list[dict[str, str]]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The load at each lead, and the further terms for the size of its errors."""
    predictor = model["variants"][0]["predictor"]
    if "inputs" in predictor and ("rbf" in predictor or "grnn" in predictor):
        framing = predictor["inputs"]["framing"]
        rows = inputs(model, framing, data) * predictor["inputs"]["weights"]
        return load(framing, by_distance(predictor, rows)), []
    if "committees" not in predictor:
        sys.exit("This reader forecasts only with parallel, mlp, rbf and grnn")
    loads, weights = [], []
    for committee in predictor["committees"]:
        framing = predictor["framings"][committee["framing"]]
        for member in committee["members"]:
            loads.append(load(framing, network(member["network"], inputs(model, framing, data))))
            weights.append(committee["weight"] / len(committee["members"]))
    mean = np.average(loads, axis=0, weights=weights)
    variance = np.average((loads - mean) ** 2, axis=0, weights=weights)
    return mean, [np.log(1e-4 + np.sqrt((2 * variance + variance.mean()) / 3) / abs(mean).mean())]


def band(calibration: Node, values: np.ndarray, more: list[np.ndarray], share: float) -> list[np.ndarray]:
    """The lower and upper bounds, for a share of up to 0.995."""
    from scipy.stats import t as student

    if not calibration:
        return [np.full(len(values), np.nan)] * 2
    scale, shape = calibration["scale"], calibration["shape"]
    weights, low, high = scale["terms"]
    h = np.arange(1.0, len(values) + 1)
    terms = [h**0, np.log(h), 2 * np.exp((1 - h) / 2), 2 * np.exp((1 - h) / 16), *[0 * h] * 4, *more]
    log = np.clip(np.column_stack(terms), low, high) @ weights + 0.3 * np.maximum(0, np.log(h) - high[1])
    size = np.exp(log) * (np.maximum(values, scale["least"]) if scale["relative"] else scale["least"])
    if len(shape["quantiles"]):
        q = np.interp(share, np.arange(200) / 200, shape["quantiles"])
    else:
        q = shape["spread"] * student.ppf((1 + share) / 2, max(2, shape["origins"]))
    return [values - 2 * (1 - shape["skew"]) * q * size, values + 2 * shape["skew"] * q * size]


def main(zip_path: str, data_path: str | None = None) -> None:
    model = read(zip_path)
    if data_path is None:
        for name, array in arrays(model):
            print(name, array.shape)
        return
    with open(data_path, encoding="utf-8", newline="") as file:
        data = [row for row in csv.DictReader(file) if row[model["data"]["target"]]]
    negative = model["was_negative"] or any(float(row[model["data"]["target"]]) < 0 for row in data)
    floor = -np.inf if negative else 0
    values, more = forecast(model, data)
    values = np.maximum(floor, values)
    lower, upper = band(model["variants"][0]["calibration"], values, more, 0.8)
    print("lead,forecast,lower_80,upper_80")
    for lead, row in enumerate(zip(values, np.maximum(floor, lower), upper), 1):
        print(lead, *map(float, row), sep=",")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
