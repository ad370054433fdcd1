"""The hours a day and starts an hour that a user's words stand for, though no tool converts them."""

import math
import re
from collections.abc import Iterator, Sequence

from assistant.guard.clauses import Clause
from tools.selection.duty import HOURS_IN_A_DAY

SHIFT = 8
_CLOCK = r"(\d\d?)(?: [:h] ([0-5]\d))?(?: (?:h|hs|horas|am|pm))?"
_FROM_TO = re.compile(rf"(?:das|de|from) {_CLOCK} (?:as|ate(?: as)?|to|until|till) {_CLOCK}( |$)")


def implied_schedule(clauses: Sequence[Clause]) -> Iterator[dict[str, float]]:
    """As tool arguments: 16 hours for "two shifts", 6 starts for "every 10 minutes"."""
    readings = [figure.reading for clause in clauses for figure in clause.figures]
    stated = [reading.value for reading in readings if reading.unit == "h" and reading.value > 0]
    hours = [
        total
        for clause in clauses
        for total in _hours(clause, stated or [SHIFT])
        if 0 < total <= HOURS_IN_A_DAY
    ]
    yield from ({"hours_per_day": total} for total in hours)
    starts = [
        r.value / total
        for r in readings
        if r.unit == "starts/day"
        for total in (*stated, *hours, HOURS_IN_A_DAY)
    ]
    starts += [60 / r.value for r in readings if r.unit == "′" and r.value > 0]  # minutes read as arc minutes
    for rate in starts:
        yield from ({"starts_per_hour": near} for near in (round(rate, 1), round(rate, 2), math.ceil(rate)))


def _hours(clause: Clause, shift_lengths: Sequence[float]) -> Iterator[float]:
    if clause.says("nonstop"):
        yield HOURS_IN_A_DAY
    if clause.says("shift"):
        counts = [figure.reading.value for figure in clause.figures if figure.reading.unit in ("", "shifts")]
        yield from (count * length for count in (1, *counts) for length in shift_lengths)
    for match in _FROM_TO.finditer(clause.text):
        start, end = (int(match[at]) + int(match[at + 1] or 0) / 60 for at in (1, 3))
        yield (end + 12 * ("pm" in match[0] and end < 12) - start) % HOURS_IN_A_DAY
