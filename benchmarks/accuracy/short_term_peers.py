#!/usr/bin/env python3
"""Prints name,MAPE for what a forecaster would otherwise use on steps of a day or less.

Repeating an earlier week is scored at any horizon. XGBoost and scikit-learn are scored a day
ahead: fitted once before the test period, and given the actual temperature, as Loadcast is.
"""

import argparse
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.compose import TransformedTargetRegressor
from sklearn.ensemble import VotingRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from xgboost import XGBRegressor

Columns = dict[str, pd.Series]


class DayAhead:
    """A row of inputs for each interval, from what was known at the last origin before it."""

    def __init__(self, data: pd.DataFrame, first: int, day: int) -> None:
        self.data, self.day, self.hour = data, day, max(1, day // 24)
        self.lead = (data.index.to_series() - first) % day
        self.time = pd.to_datetime(data["time"].str[:19]).dt
        self.load = np.log(data["load"].interpolate())
        self.level = self.at_origin(self.load.rolling(day).mean())

    def at_origin(self, column: pd.Series, offset: int = 0) -> pd.Series:
        """The column at the last interval seen, or so many after it."""
        return column.reindex(column.index - self.lead - 1 + offset).set_axis(column.index)

    def past_load(self) -> Columns:
        """Log load less the last day's mean, so that growth drops out."""
        day, means = self.day, self.load.rolling(self.day).mean()
        columns = {f"load {n} days back": self.load.shift(n * day) for n in (1, 2, 7)}
        for name, back in {"": 0, "hour": self.hour, "day": day, "week": 7 * day}.items():
            columns[f"last load {name}"] = self.at_origin(self.load, -back)
        columns |= {f"mean {n} days back": self.at_origin(means, -n * day) for n in (1, 6, 7)}
        return {name: column - self.level for name, column in columns.items()}

    def weather(self) -> Columns:
        if "temperature" not in self.data:
            return {}
        day, now = self.day, self.data["temperature"].interpolate(limit_direction="both")
        quick = now.ewm(halflife=day / 4).mean()
        daily = now.rolling(day)
        return {
            "temperature": now,
            "an hour back": now.shift(self.hour),
            "3 hours back": now.shift(3 * self.hour),
            "a day back": now.shift(day),
            "at origin": self.at_origin(now),
            "quick": quick,
            "quick, a day back": quick.shift(day),
            "quick, a week back": quick.shift(7 * day),
            "slow": now.ewm(halflife=day).mean(),
            "day's high": self.at_origin(daily.max(), day),
            "day's mean": self.at_origin(daily.mean(), day),
            "last day's mean": self.at_origin(daily.mean()),
        }

    def calendar(self) -> Columns:
        time = self.time
        columns = {"lead": self.lead / self.day}
        columns |= {f"weekday {n}": time.dayofweek == n for n in (0, 1, 4, 5, 6)}
        columns["year's end"] = ~(100 * time.month + time.day).between(103, 1223)
        if "holiday" in self.data:
            columns |= {f"holiday {n}": self.data["holiday"].shift(n * self.day) for n in (0, 1, 7)}
        cycles = {"year": (time.dayofyear / 365.25, 2)}
        if self.day > 1:
            cycles["day"] = (self.time_of_day(), 3)
        for name, (phase, harmonics) in cycles.items():
            for k in range(1, harmonics + 1):
                columns[f"{name} sine {k}"] = np.sin(2 * np.pi * k * phase)
                columns[f"{name} cosine {k}"] = np.cos(2 * np.pi * k * phase)
        return columns

    def time_of_day(self) -> pd.Series:
        return (self.time.hour * 60 + self.time.minute) / 1440

    def inputs(self) -> pd.DataFrame:
        columns = self.past_load() | {"level": self.level} | self.weather() | self.calendar()
        return pd.DataFrame(columns).astype(float).dropna()


def learned(data: pd.DataFrame, first: int, day: int) -> Iterator[tuple[str, pd.Series]]:
    framing = DayAhead(data, first, day)
    inputs, change = framing.inputs(), framing.load - framing.level
    # Trees split better on a plain clock than on waves.
    for_trees = inputs.assign(clock=framing.time_of_day(), weekday=framing.time.dayofweek)
    trees = XGBRegressor(
        n_estimators=1500,
        learning_rate=0.03,
        max_depth=6,
        subsample=0.8,
        colsample_bytree=0.6,
        tree_method="hist",
    )
    members = [
        (str(seed), MLPRegressor((64, 64), alpha=0.01, early_stopping=True, random_state=seed))
        for seed in range(5)
    ]
    networks = TransformedTargetRegressor(
        make_pipeline(StandardScaler(), VotingRegressor(members)), transformer=StandardScaler()
    )
    for name, model, table in (
        ("XGBoost", trees, for_trees),
        ("five scikit-learn MLPs", networks, inputs),
    ):
        training, test = table.loc[: first - 1], table.loc[first:]
        model.fit(training.to_numpy(), change[training.index].to_numpy())
        yield name, np.exp(framing.level[test.index] + model.predict(test.to_numpy()))


def repeated(load: pd.Series, first: int, horizon: int, period: int) -> pd.Series:
    """The latest load that was known a whole number of periods earlier."""
    test = load.index[first:]
    periods = (test - first) % horizon // period + 1
    return load.interpolate().reindex(test - periods * period).set_axis(test)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("start", help="the first time forecast")
    parser.add_argument("day", type=int, help="steps in a day")
    parser.add_argument("horizon", type=int)
    args = parser.parse_args()
    warnings.simplefilter("ignore", ConvergenceWarning)
    data = pd.read_csv(args.file)
    first, load = int((data["time"] < args.start).sum()), data["load"]
    forecasts = {
        "last week": repeated(load, first, args.horizon, 7 * args.day),
        "same weekday a year earlier": repeated(load, first, args.horizon, 364 * args.day),
    }
    if args.horizon == args.day:
        forecasts.update(learned(data, first, args.day))
    for name, forecast in forecasts.items():
        if forecast.notna().all():
            print(f"{name},{100 * (forecast / load.where(load != 0) - 1).abs().mean():.4f}")


if __name__ == "__main__":
    main()
