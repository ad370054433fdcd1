"""Working hours and starts, in the roundabout ways that people give them."""

import math
from dataclasses import replace
from itertools import pairwise

from assistant.offline.tags import Tags
from assistant.reading.quantities import Reading, unit_at

HOURS_IN_A_DAY = 24
MOST_SHIFTS = 4
MOST_HOURS_IN_A_WEEK = 168
MINUTES = {"′": 1, "h": 60, "seconds": 1 / 60}  # "minutos" is read as minutes of arc until here
DAY_PARTS = {"da manha": 0, "da madrugada": 0, "da tarde": 12, "da noite": 12}
CLOCK_STARTS, CLOCK_JOINERS = ("das", "from"), ("as", "ate", "to", "till", "until", "a", "-")


def with_schedule(tags: Tags, readings: list[Reading]) -> list[Reading]:
    restated = [_interval(tags, reading) for reading in _with_shifts(tags, _with_clock_times(tags, readings))]
    return [reading for reading in restated if not _is_elapsed(tags, reading)]


def _with_shifts(tags: Tags, readings: list[Reading]) -> list[Reading]:
    """The count in "three 8-hour shifts" and "2 x 8 h" is one of shifts."""
    marked = list(readings)
    for at, (count, length) in enumerate(pairwise(readings)):
        between = tags.tokens.text(count.end, length.start)
        is_shifts = between == "x" or (not between and unit_at(tags.tokens, length.end)[0] == "shifts")
        if is_shifts and not count.unit and length.unit == "h" and count.value <= MOST_SHIFTS:
            marked[at] = replace(count, unit="shifts")
    return marked


def _with_clock_times(tags: Tags, readings: list[Reading]) -> list[Reading]:
    """ "Das 7h às 17h" and "from 6 am to 10 pm" are a number of hours."""
    for at, first in enumerate(readings):
        if tags.tokens.at(first.start - 1).text not in CLOCK_STARTS:
            continue
        begins, joiner = _clock_time(tags, first)
        last = next((reading for reading in readings[at : at + 3] if reading.start == joiner + 1), None)
        if last and tags.tokens[joiner].text in CLOCK_JOINERS and {first.unit, last.unit} <= {"", "h"}:
            ends, end = _clock_time(tags, last)
            is_clock = tags.tokens[first.start - 1].text == "das" or end > last.end
            if is_clock and 0 <= min(begins, ends) <= max(begins, ends) <= HOURS_IN_A_DAY:
                hours = Reading(
                    (ends - begins) % HOURS_IN_A_DAY or HOURS_IN_A_DAY, first.start, end, unit="h"
                )
                return [*readings[:at], hours, *(reading for reading in readings if reading.start >= end)]
    return readings


def _clock_time(tags: Tags, reading: Reading) -> tuple[float, int]:
    """The hour of the day, and the token after it."""
    hour, end = reading.value, reading.end
    minutes = tags.tokens.at(end + (tags.tokens.at(end).text == ":"))
    if minutes.glued and minutes.text.isdigit() and len(minutes.text) == 2:
        hour, end = hour + int(minutes.text) / 60, end + 1 + (tags.tokens[end].text == ":")
    if tags.tokens.at(end).text in ("am", "pm"):
        hour, end = hour % 12 + 12 * (tags.tokens[end].text == "pm"), end + 1
    elif tags.tokens.text(end, end + 2) in DAY_PARTS:
        hour, end = hour % 12 + DAY_PARTS[tags.tokens.text(end, end + 2)], end + 2
    return hour, end


def _interval(tags: Tags, reading: Reading) -> Reading:
    """ "A cada 5 minutos" is 12 starts an hour."""
    if reading.unit in MINUTES and reading.value > 0 and tags.follows("word.every", reading.start, 0):
        return replace(
            reading, value=math.ceil(60 / (reading.value * MINUTES[reading.unit])), unit="starts/h"
        )
    return reading


def _is_elapsed(tags: Tags, reading: Reading) -> bool:
    """Time that has passed, or a service life, is no daily duty."""
    if reading.unit not in MINUTES:
        return False
    is_past = tags.follows("word.elapsed", reading.start, 1) or tags.tokens.at(reading.end).text in (
        "ago",
        "atras",
    )
    is_duration = (
        reading.unit == "′"
        and not tags.cued("topic.misalignment")
        and bool(tags.machines)
        and not any("angular" in span.meanings for span in tags.roles)
    )
    return is_past or is_duration or (reading.unit == "h" and reading.value > MOST_HOURS_IN_A_WEEK)
