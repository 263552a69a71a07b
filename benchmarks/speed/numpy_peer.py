"""The workloads of `loadcast bench` in NumPy and SciPy, on the same sizes and kinds of data.

    numpy_peer.py WORKLOAD float64|float32 [DIVISOR]

It prints the best time in seconds and the RMSE. DIVISOR cuts the rows, for a quick trial. With
float32, J'J and the GRNN's tiles are in single precision, as they are in Loadcast.
"""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

Array = NDArray[np.floating]
Work = Callable[[], float]


@dataclass(frozen=True)
class Shape:
    """A parallel network with one layer a branch, and how long it trains."""

    rows: int
    inputs: tuple[int, ...]
    hidden: tuple[int, ...]
    outputs: int
    steps: int


SHAPES = {
    "lm-thesis": Shape(36, (2, 3), (12, 12), 1, 200),
    "lm-hourly": Shape(25_000, (12, 20, 11), (12, 12, 16), 1, 10),
    "lm-profile": Shape(2_000, (24, 12, 48), (12, 8, 16), 24, 3),
}


class Parallel:
    """All values lie in one matrix, a row for each input or unit and a last row of ones."""

    def __init__(self, shape: Shape, inputs: Array) -> None:
        edges = np.cumsum([0, *shape.inputs, *shape.hidden, shape.outputs])
        spans = [np.arange(low, high) for low, high in zip(edges, edges[1:])]
        branches = len(shape.inputs)
        self.units = spans[branches:]
        sources = spans[: branches - 1]
        sources.append(np.r_[(*self.units[: branches - 1], spans[branches - 1])])
        sources.append(np.concatenate(self.units[:-1]))
        self.sources = [np.append(rows, edges[-1]) for rows in sources]
        self.cuts = np.cumsum([len(u) * len(s) for u, s in zip(self.units, self.sources)])
        self.values = np.ones((edges[-1] + 1, inputs.shape[1]))
        self.values[: len(inputs)] = inputs

    def layers(self, flat: Array) -> list[Array]:
        """Views of a vector of weights, or of J's rows, by layer, unit and source."""
        starts = [0, *self.cuts]
        return [
            flat[start:end].reshape(len(units), -1, *flat.shape[1:])
            for start, end, units in zip(starts, self.cuts, self.units)
        ]

    def predict(self, weights: Array) -> Array:
        *hidden, head = self.layers(weights)
        for matrix, units, sources in zip(hidden, self.units, self.sources):
            self.values[units] = np.tanh(matrix @ self.values[sources])
        return head @ self.values[self.sources[-1]]

    def linearise(self, weights: Array, errors: Array, dtype: type) -> tuple[Array, Array]:
        """J'J and J'r at the weights last given to predict, one output at a time."""
        *_, hub, head = self.layers(weights)
        fed = [self.values[sources] for sources in self.sources]
        narrow = [matrix.astype(dtype, copy=False) for matrix in fed]
        slopes = 1 - fed[-1][:-1] ** 2
        lateral = len(slopes) - len(hub)
        splits = np.cumsum([len(units) for units in self.units[:-2]])
        gram, gradient = np.zeros((len(weights),) * 2), np.zeros_like(weights)
        jacobian = np.empty((len(weights), errors.shape[1]), dtype)
        for output, error in enumerate(errors):
            hidden = head[output, :-1, None] * slopes
            hidden[:lateral] += hub[:, :lateral].T @ hidden[lateral:] * slopes[:lateral]
            seed = np.zeros_like(errors)
            seed[output] = 1
            deltas = [*np.split(hidden, splits), seed]
            for layer, (block, part) in enumerate(zip(self.layers(jacobian), self.layers(gradient))):
                np.multiply(deltas[layer].astype(dtype)[:, None], narrow[layer], out=block)
                part += deltas[layer] * error @ fed[layer].T
            gram += jacobian @ jacobian.T
        return gram, gradient


def factorise(gram: Array, shift: float) -> Array | None:
    """The Cholesky factor of J'J + shift I, if rounding leaves it one."""
    shifted = gram.copy()
    shifted.flat[:: len(gram) + 1] += shift
    factor, status = linalg.lapack.dpotrf(shifted.T, lower=True, overwrite_a=True)
    return None if status else factor


def training(shape: Shape, rows: int, dtype: type) -> Work:
    random = np.random.default_rng(0)
    width = sum(shape.inputs)
    inputs = random.uniform(-1, 1, (width, rows))
    mixtures = random.standard_normal((shape.outputs, width)) * 2 / np.sqrt(width)
    targets = np.sin(mixtures @ inputs) + 0.05 * random.standard_normal((shape.outputs, rows))
    network = Parallel(shape, inputs)
    first = random.standard_normal(network.cuts[-1])
    for matrix in network.layers(first):
        matrix *= 0.5 / np.sqrt(matrix.shape[1])

    def work() -> float:
        weights, mu, decay = first, 100.0, 0.1
        errors = network.predict(weights) - targets
        for _ in range(shape.steps):
            gram, gradient = network.linearise(weights, errors, dtype)
            misfit, size = np.square(errors).sum(), weights @ weights
            if (factor := factorise(gram, decay)) is not None:
                inverse, _ = linalg.lapack.dtrtri(factor, lower=True, overwrite_c=True)
                gamma = len(weights) - decay * np.square(inverse).sum()
                decay = min(1.0, max(0.01, gamma * misfit / size / max(errors.size - gamma, 1)))
            ceiling = (misfit + decay * size) * (1 + 1e-9)
            while True:
                if (factor := factorise(gram, decay + mu)) is not None:
                    step, _ = linalg.lapack.dpotrs(factor, gradient + decay * weights, lower=True)
                    moved = weights - step
                    errors = network.predict(moved) - targets
                    if np.square(errors).sum() + decay * moved @ moved <= ceiling:
                        break
                mu *= 3
            weights, mu = moved, max(mu / 3, 1e-9)
        return float(np.sqrt(np.square(errors).mean()))

    return work


def smoothing(search: bool, rows: int, dtype: type) -> Work:
    random = np.random.default_rng(0)
    patterns = random.random((rows, 16), dtype)
    queries = patterns if search else random.random((rows, 16), dtype)
    sigmas = 1.6 * np.sqrt(0.5) ** np.arange(12) if search else np.array([0.3])
    targets = np.stack([np.ones(rows, dtype), np.sin(patterns.sum(axis=1))], axis=1)
    # With a column of ones, one product gives q.p - |p|^2 / 2, which orders patterns by distance.
    left = np.hstack([queries, np.ones((rows, 1), dtype)])
    right = np.vstack([patterns.T, np.square(patterns).sum(axis=1) / -2])
    height = 32  # A tile this low stays in the cache.

    def work() -> float:
        sums = np.empty((len(sigmas), rows, 2))
        buffer = np.empty((height, rows), dtype)
        for top in range(0, rows, height):
            closeness = left[top : top + height] @ right
            if search:
                np.fill_diagonal(closeness[:, top:], -np.inf)
            closeness -= closeness.max(axis=1)[:, None]
            weights = buffer[: len(closeness)]
            for rung, rate in enumerate((sigmas**-2).astype(dtype)):
                # The floor spares exp its slow subnormal results.
                np.maximum(np.multiply(closeness, rate, out=weights), -60, out=weights)
                sums[rung, top : top + height] = np.exp(weights, out=weights) @ targets
        errors = sums[..., 1] / sums[..., 0] - np.sin(queries.sum(axis=1))
        return float(np.sqrt(np.square(errors).mean(axis=1).min()))

    return work


def main(name: str, precision: str, divisor: str = "1") -> None:
    dtype = np.dtype(precision).type
    if name in SHAPES:
        work = training(SHAPES[name], max(36, SHAPES[name].rows // int(divisor)), dtype)
    else:
        work = smoothing(name == "grnn-search", 20_000 // int(divisor), dtype)
    times: list[float] = []
    while sum(times) < 3 / int(divisor):
        start = time.perf_counter()
        rmse = work()
        times.append(time.perf_counter() - start)
    print(min(times), rmse)


if __name__ == "__main__":
    main(*sys.argv[1:])
