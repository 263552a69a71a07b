"""The made-up hourly load that the pretrained networks learn from. It reads no real data.

Each series draws its own mixture of the things that move load: opening hours, terms and holidays,
weather, solar panels, equipment that switches, drift, jumps and noise. The ranges are wide on purpose,
so that a network must judge from a series's recent past which of them matter. It needs NumPy and SciPy.
"""

from pathlib import Path

import numpy as np
from scipy.signal import lfilter

SERIES = 450  # About as many as a pooled model samples.
DAY = 24
YEAR = 364
HOLIDAYS = (0, 88, 91, 126, 147, 238, 358, 359)


class Dice:
    """The random draws of one series of so many days."""

    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self.days = int(self.random.choice([60, 100, 150, 480], p=[0.4, 0.25, 0.2, 0.15]))
        self.size = self.days * DAY

    def chance(self, share: float) -> bool:
        return bool(self.random.random() < share)

    def between(self, low: float, high: float) -> float:
        return float(self.random.uniform(low, high))

    def scale(self, low: float, high: float) -> float:
        return float(np.exp(self.between(np.log(low), np.log(high))))

    def wander(self, count: int, half_life: float, tails: float = 30) -> np.ndarray:
        """An autoregression of about unit variance."""
        keep = 0.5 ** (1 / half_life)
        shocks = self.random.standard_t(tails, count) * np.sqrt(1 - keep**2)
        return lfilter([1], [1, -keep], shocks, zi=[keep * self.random.normal()])[0]

    def daily(self, half_life: float, tails: float = 30) -> np.ndarray:
        return np.repeat(self.wander(self.days, half_life, tails), DAY)

    def spells(self, count: int, length: float) -> np.ndarray:
        """The number of the spell that each of so many steps is in."""
        return np.cumsum(self.random.random(count) < 1 / length)


def smoothed(values: np.ndarray, half_life: float) -> np.ndarray:
    keep = 0.5 ** (1 / half_life)
    return lfilter([1 - keep], [1, -keep], values - values[0]) + values[0]


def temperature(dice: Dice, date: np.ndarray, hour: np.ndarray) -> np.ndarray:
    season = dice.between(4, 13) * np.cos(2 * np.pi * (date / YEAR + dice.between(0, 1)))
    fronts = dice.between(2, 5) * smoothed(dice.wander(dice.size, dice.between(25, 60)), 6)
    swing = dice.between(2, 6) * np.exp(0.35 * dice.daily(1)) * np.cos(2 * np.pi * (hour - 15) / DAY)
    return dice.between(8, 22) + season + fronts + swing + 0.5 * dice.wander(dice.size, 2)


def activity(dice: Dice, date: np.ndarray, hour: np.ndarray, off: np.ndarray, rough: float) -> np.ndarray:
    """How busy a place is, from about 0 to 1: opening hours, or a morning and an evening peak."""
    late = hour - off * dice.between(0, 2) + dice.between(0, 2) * rough * dice.daily(0.3, 4)
    if dice.chance(0.55):
        opens, closes, ramp = dice.between(5, 9.5), dice.between(16, 22), dice.scale(0.3, 1.5)
        stays = dice.between(0, 3) * rough * dice.daily(0.5, 4)
        shape = 1 / (1 + np.exp((opens - late) / ramp)) / (1 + np.exp((late - closes - stays) / (1.5 * ramp)))
        rest = dice.between(0, 0.5) ** 1.5 if dice.chance(0.8) else dice.between(0.5, 1)
    else:
        peaks = [(dice.between(6.5, 10), 1.5), (dice.between(12, 16), 4), (dice.between(17.5, 21), 2.2)]
        shape = sum(
            dice.between(0.2, 0.8) * np.exp(4 * (np.cos(2 * np.pi * (late - at) / DAY) - 1) * (2 / width) ** 2 * 3.5)
            for at, width in peaks
        )
        rest = dice.between(0.7, 1.15)
    by_weekday = np.exp(dice.scale(0.01, 0.2) * dice.random.normal(size=7))
    by_weekday[4:] *= [dice.between(0.87, 1), dice.between(1, 1.3) if rest < 0.7 else 1, 1]
    busy = shape * by_weekday[date % 7] * np.where(off, rest, 1)
    if dice.chance(0.35):
        terms = dice.spells(YEAR // 7, dice.between(4, 10)) % 2
        busy = busy * np.where(terms[date % YEAR // 7], dice.between(0.4, 0.95), 1)
    if dice.chance(0.5):
        busy = busy * np.where((date + 8) % YEAR < 10, np.where(off, 1, max(0.2, min(1, rest))), 1)
    changes = dice.scale(0.1, 0.8) * dice.daily(0.3, 3) + dice.scale(0.1, 0.8) * dice.daily(dice.scale(1, 20), 4)
    return busy * np.exp(np.clip(rough * changes, -2, 1))


def disturbances(dice: Dice, hour: np.ndarray, busy: np.ndarray) -> np.ndarray:
    """Drift, jumps, equipment and noise, each of about unit size at the most."""
    total = dice.scale(0.1, 1) * dice.wander(dice.size, dice.scale(24, 500), 4)
    total += dice.scale(0.1, 0.8) * dice.wander(dice.size, dice.scale(2, 16), 4) * (0.6 + busy)
    total += dice.scale(0.05, 1) * dice.wander(dice.size, dice.scale(0.2, 1.5), 4) * (dice.between(0.2, 1) + busy)
    for wave in (1, 2, 3):
        size, half_life = dice.scale(0.05, 0.6) / wave, dice.scale(30, 500)
        for turn in (np.cos, np.sin):
            total += size * dice.wander(dice.size, half_life, 5) * turn(2 * np.pi * wave * hour / DAY)
    total += dice.scale(0.03, 0.5) * np.resize(dice.wander(7 * DAY, 2, 4), dice.size) * (0.2 + busy)
    if dice.chance(0.5):
        spell = dice.spells(dice.size, dice.scale(100, 1500))
        total += dice.scale(0.3, 2) * dice.random.normal(size=spell[-1] + 1)[spell]
    if dice.chance(0.35):
        spell = dice.spells(dice.size, dice.scale(1.5, 60))
        running = (dice.random.random(spell[-1] + 1) < dice.scale(0.05, 0.5))[spell]
        total += dice.scale(0.5, 4) * running * (busy if dice.chance(0.5) else 1)
    if dice.chance(0.25):
        spell = np.repeat(dice.spells(dice.days, dice.scale(8, 60)), DAY)
        starts = dice.random.integers(0, DAY, spell[-1] + 1)[spell]
        total += dice.scale(0.5, 3) * ((hour - starts) % DAY < dice.between(1, 10))
    return total


def series(seed: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Hours since a Monday 1 January, and at each the load, the temperature and whether it is a holiday."""
    dice = Dice(seed)
    hours = int(dice.random.integers(0, YEAR)) * DAY + np.arange(dice.size)
    date, hour = hours // DAY, hours % DAY
    holiday = np.isin(date % YEAR, HOLIDAYS)
    off = (date % 7 > 4) | (holiday & dice.chance(0.8))
    is_grid = dice.chance(0.25)
    rough = dice.scale(0.015, 0.08) if is_grid else dice.scale(0.05, 0.6)
    busy = activity(dice, date, hour, off, rough)
    air = temperature(dice, date, hour)
    felt = 0.6 * smoothed(air, dice.scale(0.5, 5)) + 0.4 * smoothed(air, dice.scale(6, 40))
    need = dice.between(0, 1) * np.logaddexp(0, (dice.between(11, 17) - felt) / 2)
    need += dice.between(0, 2) * np.logaddexp(0, (felt - dice.between(16, 23)) / 2)
    response = dice.scale(0.04, 0.3) if is_grid else dice.scale(0.003, 0.15)
    load = dice.scale(0.3, 3) + busy * dice.scale(0.3, 1.5) + response * need * (dice.between(0.3, 1) + busy)
    load += 0.4 * rough * disturbances(dice, hour, busy)
    if not is_grid and dice.chance(0.15):  # One home, whose appliances multiply its load for an hour or two.
        bursts = dice.between(0.3, 0.9) * dice.wander(dice.size, dice.scale(0.4, 2))
        load = 0.15 * load + (0.1 + busy + response * need) * np.exp(bursts + 0.2 * dice.daily(2))
    if dice.chance(0.15):
        sun = np.maximum(0, np.cos(2 * np.pi * (hour - 12.5) / DAY) - 0.1)
        load -= dice.scale(0.1, 1.5) * sun / (1 + np.exp(1.5 * dice.wander(dice.size, dice.scale(5, 20)) - 1))
    # Often the weather that moved the load is not given, and a steady reading stands for it.
    shown = air if dice.chance(0.65) else np.full(dice.size, 15.0)
    end = dice.size - (0 if dice.chance(0.5) else int(dice.random.integers(0, DAY)))
    return hours[:end], 100 * load[:end], shown[:end], holiday[:end]


def write_fleet(path: Path, number: int) -> Path:
    """Fleets of different numbers share no series."""
    with path.open("w", encoding="utf-8") as out:
        out.write("series,time,load,temperature,holiday\n")
        for seed in range(number * SERIES, (number + 1) * SERIES):
            hours, load, air, holiday = series(seed)
            times = np.datetime_as_string(np.datetime64("2001-01-01T00:00") + 60 * hours)
            rows = zip(times, load.tolist(), air.tolist(), holiday.tolist())
            out.write("".join([f"s{seed},{time},{a:.2f},{b:.1f},{c:d}\n" for time, a, b, c in rows]))
    return path
