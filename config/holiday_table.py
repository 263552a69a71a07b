#!/usr/bin/env python3
"""Writes the table of public holidays from the Python package `holidays` (pip install holidays).

    config/holiday_table.py        from the project's root; run it again when new days are announced

A line has a place, a key and a value, with tabs between. The key is a holiday's name and the value its dates, or:
    @years       the first and the last year of the table
    @announced   the last year in which make-up days and the moon's feasts are not estimates
    @weekend     the days of rest, where they are not Saturday and Sunday
    @regional    says that the regions add much to the national days
    @workdays    weekend days that are worked
    @without     national holidays that a region does not keep
"""
import gzip
import re
import statistics
import warnings
from collections import defaultdict
from pathlib import Path

import holidays

TABLE = Path("src/main/resources/io/loadcast/io/holiday/holidays.tsv.gz")
COUNTRIES = """
AD AE AL AM AR AT AU BA BE BG BM BO BR BS BY CA CH CL CN CO CR CU CY CZ DE DK EC EE EG ES ET FI FR
GB GE GG GR HK HR HU IE IM IN IR IS IT JE JP KR KY KZ LI LT LU LV MA MC MD ME MK MT MU MX NG NI NL
NO NZ PA PE PL PT PY RO RS RU SA SE SG SI SK SM TR TW UA US UY VE VG XK ZA
""".split()
FIRST, LAST = 1990, 2040
# The package has the Hindu calendar for 2001 to 2035, and EXTRA_DAYS adds 2000.
YEARS = {"IN": (2000, 2035)}
EXTRA_DAYS = {"IN": {"20000304": "Maha Shivaratri", "20000320": "Holi", "20000416": "Mahavir Jayanti",
                     "20000518": "Buddha Purnima", "20000823": "Janmashtami", "20001007": "Dussehra",
                     "20001026": "Diwali", "20001111": "Guru Nanak Jayanti"}}
# Days on which most work stops, though the package files them under another category than "public".
CUSTOMARY = {"BR": ("optional", "Carnival|Corpus Christi"), "IN": ("optional", "Holi"), "SE": ("de_facto", ".*"),
             "UY": ("bank", ".*")}
# National days are too few if they are under this share of a typical region's.
ENOUGH = 0.8
# A country with no make-up day since this year has given them up.
RECENT = "2024"


def days_of(calendar):
    return {f"{day:%Y%m%d}": name for day, name in calendar.items()}


def calendar_of(country, region, years):
    options = dict(subdiv=region, years=years, language="en_US")
    calendar = holidays.country_holidays(country, **options)
    days = EXTRA_DAYS.get(country, {}) | days_of(calendar)
    if country in CUSTOMARY:
        category, names = CUSTOMARY[country]
        more = days_of(holidays.country_holidays(country, categories=category, **options))
        days = {day: name for day, joined in more.items() for name in joined.split("; ")
                if re.fullmatch(names, name)} | days
    # In Sweden every Sunday is a holiday by law.
    days = {day: re.sub("; Sunday|Sunday; ", "", name) for day, name in days.items() if name != "Sunday"}
    return calendar, days


def plain(name):
    return re.sub(r" \((estimated|substituted from [^)]*)\)|, estimated", "", name)


def listed(place, days):
    by_name = defaultdict(list)
    for day, name in sorted(days.items()):
        by_name[plain(name)].append(day)
    return [(place, name, " ".join(dates)) for name, dates in by_name.items()]


def lines_of(country):
    known = holidays.country_holidays(country)
    first, last = YEARS.get(country, (max(FIRST, known.start_year), min(LAST, known.end_year)))
    years = range(first, last + 1)
    calendar, national = calendar_of(country, None, years)
    workdays = sorted(f"{day:%Y%m%d}" for day in calendar.weekend_workdays if day.year in years)
    exact = {name for name in national.values() if "estimated" not in name}
    estimates = {plain(name) for name in national.values()} & {plain(n) for n in set(national.values()) - exact}
    announced = [day for day, name in national.items() if name in estimates] or [d for d in workdays if d >= RECENT]
    lines = [(country, "@years", f"{first} {last}")]
    lines += [(country, "@announced", max(announced)[:4])] if announced else []
    lines += [(country, "@workdays", " ".join(workdays))] if workdays else []
    if calendar.weekend != {5, 6}:
        lines += [(country, "@weekend", " ".join(str(day + 1) for day in sorted(calendar.weekend)))]
    lines += listed(country, national)
    sizes = []
    for region in filter(re.compile("[A-Z0-9]+").fullmatch, known.subdivisions):
        days = calendar_of(country, region, years)[1]
        sizes.append(len(days))
        lines += [(f"{country}-{region}", "@without", " ".join(sorted(national.keys() - days.keys())))]
        lines += listed(f"{country}-{region}", {day: days[day] for day in days.keys() - national.keys()})
    if sizes and len(national) < ENOUGH * statistics.median(sizes):
        lines += [(country, "@regional", "")]
    return lines


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    text = f"# Written by config/holiday_table.py from holidays {holidays.__version__}.\n" + "".join(
        "\t".join(line) + "\n" for country in COUNTRIES for line in lines_of(country))
    TABLE.write_bytes(gzip.compress(text.encode(), mtime=0))
