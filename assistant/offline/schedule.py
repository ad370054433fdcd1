"""Working hours and starts, in the roundabout ways that people give them."""

import math
from dataclasses import replace
from itertools import pairwise

from assistant.offline.tags import Tags
from assistant.reading.quantities import Reading, unit_at
from tools.selection.duty import HOURS_IN_A_DAY

MOST_SHIFTS = 4
MOST_HOURS_IN_A_WEEK = 168
MINUTES = {"′": 1, "h": 60, "seconds": 1 / 60}  # "minutos" is read as minutes of arc until here
DAY_PARTS = {"da manha": 0, "da madrugada": 0, "da tarde": 12, "da noite": 12}
LONGEST_TIME = 7  # tokens, from "das" to the second time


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
    """Two times of day are a number of hours: "das 7h às 17h", "on at 6 am and off at 10 pm"."""
    times = [
        r for r in readings if r.unit in ("", "h") and 0 <= r.value <= HOURS_IN_A_DAY and _is_clock(tags, r)
    ]
    if len(times) < 2:
        return readings
    (begins, first_end), (ends, last_end) = (_clock_time(tags, reading) for reading in times[:2])
    hours = Reading((ends - begins) % HOURS_IN_A_DAY or HOURS_IN_A_DAY, times[0].start, first_end, unit="h")
    clock = {*range(times[0].start, first_end), *range(times[1].start, last_end)}
    return sorted([hours, *(r for r in readings if r.start not in clock)], key=lambda reading: reading.start)


def _is_clock(tags: Tags, reading: Reading) -> bool:
    before, end = tags.tokens.at(reading.start - 1), _clock_time(tags, reading)[1]
    is_marked = end > reading.end or (tags.tokens.at(end).text in ("as", "ate") and before.text == "das")
    has_opening = any(
        token.text == "das" for token in tags.tokens[max(reading.start - LONGEST_TIME, 0) : reading.start]
    )
    is_marked = is_marked or (before.text == "as" and tags.follows("word.switches", reading.start, 1))
    return not tags.tokens[reading.start].glued and (
        is_marked or (before.text in ("as", "ate") and has_opening)
    )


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
    """Both "a cada 5 minutos" and "de 5 em 5 minutos" are 12 starts an hour."""
    is_repeated = (
        tags.tokens.text(reading.start - 2, reading.start) == f"{tags.tokens[reading.start].text} em"
    )
    if (
        reading.unit in MINUTES
        and reading.value > 0
        and (is_repeated or tags.follows("word.every", reading.start, 0))
    ):
        return replace(
            reading, value=math.ceil(60 / (reading.value * MINUTES[reading.unit])), unit="starts/h"
        )
    if reading.unit == "′" and tags.tokens.text(reading.end, reading.end + 2) in (
        "por dia",
        "ao dia",
        "a day",
        "per day",
    ):
        return replace(reading, value=reading.value / 60, unit="h")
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
