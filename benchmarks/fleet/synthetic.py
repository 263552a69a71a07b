"""Made-up fleets: daily feeders with growth and a response to temperature, and hourly meters."""

import math
import random
from datetime import date, datetime, timedelta
from itertools import cycle
from pathlib import Path

DAYS = 730
DAYS_OF_WEATHER_AHEAD = 7


def write_fleet(path: Path, count: int) -> Path:
    """Writes so many series. A series is the same in a fleet of any size."""
    days = [date(2023, 1, 1) + timedelta(i) for i in range(DAYS + DAYS_OF_WEATHER_AHEAD)]
    sky = random.Random(0)
    drift, temperatures = 0.0, []
    for i in range(len(days)):
        drift = 0.7 * drift + sky.gauss(0, 2)
        temperatures.append(14 - 10 * math.cos(2 * math.pi * (i - 15) / 365.25) + drift)
    with path.open("w", encoding="utf-8") as out:
        out.write("time,series,load,temperature\n")
        for feeder in range(count):
            own = random.Random(feeder + 1)
            size, growth = own.uniform(2, 40), own.uniform(-0.02, 0.06)
            rest, comfort = own.uniform(0, 0.3), own.uniform(0.0003, 0.0015)
            for i, (day, heat) in enumerate(zip(days, temperatures)):
                shape = growth * i / 365 - rest * (day.weekday() > 4) + comfort * (heat - 17) ** 2
                load = f"{size * math.exp(shape + own.gauss(0, 0.02)):.3f}" if i < DAYS else ""
                out.write(f"{day},feeder{feeder:07},{load},{heat:.1f}\n")
    return path


def write_hourly_fleet(path: Path, count: int) -> Path:
    """Writes a year of hours for so many meters, with no weather. Each has its own size and daily shape."""
    hours = [datetime(2023, 1, 1) + timedelta(hours=i) for i in range(365 * 24)]
    stamps = [hour.isoformat(timespec="minutes") for hour in hours]
    dice = random.Random(0)
    noise = [math.exp(dice.gauss(0, 0.05)) for _ in range(2 * len(hours))]
    with path.open("w", encoding="utf-8") as out:
        out.write("series,time,load\n")
        for meter in range(count):
            own = random.Random(meter + 1)
            size, swing, peak, rest = own.uniform(2, 40), own.uniform(0.1, 0.6), own.uniform(9, 19), own.uniform(0, 0.4)
            week = [
                size * math.exp(swing * math.cos(2 * math.pi * (hour.hour - peak) / 24) - rest * (hour.weekday() > 4))
                for hour in hours[:168]
            ]
            rows = zip(stamps, cycle(week), noise[own.randrange(len(hours)) :])
            out.write("".join([f"m{meter:07},{stamp},{usual * factor:.2f}\n" for stamp, usual, factor in rows]))
    return path
