#!/usr/bin/env python3
"""Times a whole day-ahead backtest, from file to forecasts, beside one LightGBM model across the series.

The file is tidy CSV with the columns time and load, and perhaps series and drivers, as `loadcast clean`
writes it, with no clock changes. Both are fitted once, before FROM, and are given the actual weather.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

import lightgbm
import numpy as np
import pandas as pd

LOADCAST = Path(__file__).resolve().parents[2] / "loadcast"
KEYS = ["series", "time"]
MOST_ROWS = 400_000
ROUNDS = 600
SETTINGS = {"objective": "l1", "learning_rate": 0.06, "num_leaves": 63, "feature_fraction": 0.6, "verbose": -1}


def read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path, dtype={"series": str})
    return table if "series" in table else table.assign(series="")


def rows_of(one: pd.DataFrame, day: int) -> pd.DataFrame:
    """Inputs known at the midnight before each time, as distances from the last day's mean."""
    times = pd.to_datetime(one["time"])
    dates = times.dt.normalize()
    by_date = one["load"].groupby(dates)

    def yesterdays(daily: pd.Series) -> pd.Series:
        return dates.map(daily.shift())

    level = yesterdays(by_date.mean().ffill())
    size = yesterdays(one["load"].abs().groupby(dates).mean().rolling(14, min_periods=1).mean()) + 1e-9
    loads = {f"{days} days back": one["load"].shift(days * day) for days in (1, 2, 3, 6, 7, 14)}
    loads["last reading"] = yesterdays(by_date.last())
    loads["last week"] = yesterdays(by_date.mean().rolling(7).mean())
    loads["usual"] = pd.DataFrame({days: one["load"].shift(days * day) for days in range(1, 8)}).median(axis=1)
    inputs = {name: (column - level) / size for name, column in loads.items()}
    inputs |= {"minute": 60 * times.dt.hour + times.dt.minute, "weekday": times.dt.weekday, "day": times.dt.dayofyear}
    for name in one.columns.difference([*KEYS, "load"]):
        inputs |= {name: one[name], f"{name} change": one[name].diff(day), f"{name} felt": one[name].ewm(span=day).mean()}
    return pd.DataFrame(inputs).assign(level=level, size=size, target=(one["load"] - level) / size)


def by_lightgbm(path: Path, start: str, day: int) -> pd.DataFrame:
    table = read(path)
    rows = pd.concat(rows_of(one, day) for _, one in table.groupby("series")).sort_index()
    inputs, tested = rows.drop(columns=["level", "size", "target"]), table["time"] >= start
    known = rows.index[~tested & rows["target"].notna()].to_numpy()
    chosen = np.random.default_rng(0).permutation(known)[:MOST_ROWS]
    model = lightgbm.train(SETTINGS, lightgbm.Dataset(inputs.loc[chosen].to_numpy(), rows["target"][chosen]), ROUNDS)
    change = model.predict(inputs[tested].to_numpy())
    return table[tested][KEYS].assign(forecast=rows["level"][tested] + rows["size"][tested] * change)


def by_loadcast(path: Path, start: str, day: int, model: str) -> pd.DataFrame:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.csv"
        command = ["backtest", path, "--from", start, "--horizon", str(day), "--model", model, "--out", out]
        subprocess.run([LOADCAST, *command], check=True, capture_output=True)
        return read(out)[[*KEYS, "forecast"]]


def relative_error(truth: pd.DataFrame, forecasts: pd.DataFrame, day: int) -> float:
    """Each series's MAE over that of the load a week earlier, averaged over the series."""
    rows = truth.assign(naive=truth.groupby("series")["load"].shift(7 * day)).merge(forecasts, on=KEYS)
    errors = rows[["forecast", "naive"]].sub(rows["load"], axis=0).abs().dropna()
    sums = errors.groupby(rows["series"]).sum()
    return float((sums["forecast"] / sums["naive"]).mean())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("start", metavar="FROM", help="the first day forecast")
    parser.add_argument("--steps", type=int, default=24, help="in a day (default: %(default)s)")
    parser.add_argument("--models", default="auto", help="Loadcast's, with commas between (default: %(default)s)")
    given = parser.parse_args()
    subprocess.run([LOADCAST, "--version"], check=True, capture_output=True)  # Builds, outside the timing.
    truth, peer_seconds = read(given.file), 0.0
    print("| Model | Error over last week's | Time over LightGBM's |\n|---|---:|---:|")
    for model in ["LightGBM", *given.models.split(",")]:
        began = time.perf_counter()
        task = (given.file, given.start, given.steps)
        forecasts = by_lightgbm(*task) if model == "LightGBM" else by_loadcast(*task, model)
        seconds = time.perf_counter() - began
        peer_seconds = peer_seconds or seconds
        print(f"| {model} | {relative_error(truth, forecasts, given.steps):.3f} | {seconds / peer_seconds:.2f} |")


if __name__ == "__main__":
    main()
