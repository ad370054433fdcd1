"""Finding every quantity in a text, in one pass."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from assistant.reading.numbers import VOCABULARY, Number, read_number
from assistant.reading.tokens import Tokens, tokenize
from corpus.tables import read_toml
from corpus.text import Language
from tools.units import Quantity

OPTIONAL_MARKS = (".", "-", "·", "^")
LONGEST_SPELLING = 8
LIST_JOINERS = ("e", "and", "ou", "or", "x", "/", "a", "to", "-", "&")
LABELS = ("kW", "cv", "hp", "Hz", "N·m", "kgf·m")
LABEL_MARKS = (":", "=", ")", "]", ".", "sao", "is", "are")
HORSES_IN_A_KILOWATT = (1.28, 1.42)  # as nameplates round them
SCALED_UNITS = {"0.1 mm": (0.1, "mm"), "0.01 mm": (0.01, "mm"), "starts/min": (60, "starts/h")}
# Where a unit's figures are never fractions of three digits, or never thousands, the language has no say.
WHOLE_UNITS = ("rpm",)
SMALL_UNITS = ("in", "°", "kg·m²", "kgf·m²", "MN·m/rad", "mm/m", "mm/100mm", "m")


@dataclass(frozen=True)
class Reading(Number):
    """A number with the unit written after it, or "" if it has none.

    `shared_unit` is the unit of the list that a bare number stands in, as in "130 and 180 mm".
    """

    unit: str = ""
    shared_unit: str = ""

    @property
    def quantity(self) -> Quantity:
        return Quantity(value=self.value, unit=self.unit or self.shared_unit)


def read_quantities(text: str, language: Language) -> list[Reading]:
    """
    >>> [(reading.value, reading.unit) for reading in read_quantities("vinte cavalos, 1.750rpm", "pt")]
    [(20.0, 'cv'), (1750.0, 'rpm')]
    """
    return read_tokens(tokenize(text), language)


def read_tokens(tokens: Tokens, language: Language) -> list[Reading]:
    readings: list[Reading] = []
    at = 0
    while at < len(tokens):
        number = read_number(tokens, at, language)
        reading = _with_unit(tokens, number, language) if number else None
        if reading and (reading.unit or not reading.in_words or reading.value > 1):
            readings.append(reading)
        at = reading.end if reading else at + 1
    return _share_units(tokens, _with_labels(tokens, _with_twin_powers(tokens, readings)))


def _with_unit(tokens: Tokens, number: Number, language: Language) -> Reading:
    reading = Reading(**vars(number))
    after = tokens.at(reading.end)
    if (after.text == "mil" and language == "pt") or (after.text == "k" and after.glued):
        reading = replace(reading, value=reading.value * 1000, end=reading.end + 1, other=None)
    at = reading.end
    if tokens.at(at).text == "-" and tokens.at(at).glued:  # "8-hour"
        at += 1
    if (reading.in_words or reading.fraction) and tokens.at(at).text in ("de", "of"):  # "3/4 de polegada"
        at += 1
    if reading.value < 1 and tokens.at(at).text in ("a", "an", "um"):  # "half a millimetre"
        at += 1
    if tokens.text(at, at + 2) == "is the" and unit_at(tokens, at + 2)[0] in (*LABELS, "rpm"):
        at += 2
    unit, end = unit_at(tokens, at, after_fraction=reading.fraction)
    if not unit:
        return reading
    reading = replace(reading, unit=unit, end=end)
    if tokens.text(end, end + 2) in ("e meio", "e meia"):  # "sete cavalos e meio"
        reading = replace(reading, value=reading.value + 0.5, end=end + 2)
    if unit in SCALED_UNITS:
        scale, unit = SCALED_UNITS[unit]
        return replace(reading, value=round(reading.value * scale, 6), unit=unit, decimals=2)
    if reading.other is not None and not reading.fraction and unit in WHOLE_UNITS + SMALL_UNITS:
        pick = max if unit in WHOLE_UNITS else min
        value = pick(reading.value, reading.other, key=abs)
        return replace(reading, value=value, other=None, decimals=0 if unit in WHOLE_UNITS else 3)
    return reading


@cache
def unit_spellings() -> dict[tuple[str, ...], tuple[str, bool]]:
    """Each spelling's tokens, with its unit and whether it is also an ordinary word."""
    spellings = {}
    for unit, written in read_toml(VOCABULARY / "units.toml").items():
        for spelling in written:
            *head, last = (token.text for token in tokenize(spelling.rstrip("!")))
            if not spelling.endswith("!") and last not in ("m", "n", "c", "v", "t"):
                spellings[*head, last + "s"] = (unit, False)
            spellings[*head, last] = (unit, spelling.endswith("!"))
    return spellings


@cache
def _beginnings() -> frozenset[tuple[str, ...]]:
    return frozenset(spelling[: at + 1] for spelling in unit_spellings() for at in range(len(spelling)))


def unit_at(tokens: Tokens, start: int, after_fraction: bool = False) -> tuple[str, int]:
    """The longest unit spelt from `start` on and where it ends, or ("", start)."""
    found = ("", start)
    spelt: list[str] = []
    for at in range(start, min(start + LONGEST_SPELLING, len(tokens))):
        token = tokens[at]
        if token.text in OPTIONAL_MARKS and spelt and (tokens.at(at + 1).glued or token.text == "·"):
            continue
        spelt.append(token.text)
        if tuple(spelt) not in _beginnings():
            break
        unit, is_also_word = unit_spellings().get(tuple(spelt), ("", False))
        starts_number = token.kind == "number" and not token.glued and token.text != "100"
        is_fit = unit == "m" and tokens.at(at + 1).glued and tokens.at(at + 1).kind == "number"  # m6
        if (
            unit
            and not (starts_number or is_fit)
            and (not is_also_word or after_fraction or _stands_as_unit(tokens, at))
        ):
            found = (unit, at + 1)
    return found


@cache
def _words_after_units() -> frozenset[str]:
    return frozenset(read_toml(VOCABULARY / "languages.toml")["after_units"].split())


def _stands_as_unit(tokens: Tokens, at: int) -> bool:
    following = tokens.at(at + 1)
    if following.text in ("/", "-") and following.glued:  # "c/" and "p/" stand for "com" and "para"
        return False
    return tokens[at].glued or following.kind == "mark" or following.text in _words_after_units()


def _with_twin_powers(tokens: Tokens, readings: list[Reading]) -> list[Reading]:
    """A nameplate's "15(20) kW(cv)" or "kW/cv 15/20": the ratio of the two tells which is which."""
    units = {token.text for token in tokens} & {"kw", "cv", "hp"}
    if "kw" not in units or len(units) < 2:
        return readings
    for index, (first, second) in enumerate(pairwise(readings)):
        small, large = sorted((first.value, second.value))
        is_pair = not first.unit and second.start == first.end + 1 and tokens[first.end].text in "(/"
        if is_pair and small * HORSES_IN_A_KILOWATT[0] < large < small * HORSES_IN_A_KILOWATT[1]:
            for at, reading in enumerate((first, second), index):
                unit = "kW" if reading.value == small else "cv" if "cv" in units else "hp"
                readings[at] = replace(reading, unit=unit)
    return readings


def _with_labels(tokens: Tokens, readings: list[Reading]) -> list[Reading]:
    """Forms and nameplates put the unit first: "kW: 15", "Potência (cv) 20", "HP 25 RPM 1770"."""
    has_passed_on = False
    for index, reading in enumerate(readings):
        label = _label(tokens, readings[index - 1].end if index else 0, reading.start)
        # In a row of labelled figures, what looks like this one's unit is the next one's label.
        passes_on = reading.unit in (*LABELS, "rpm") and tokens.at(reading.end).kind == "number"
        is_labelled = label in LABELS or (has_passed_on and label == "rpm")
        if is_labelled and not reading.in_words and (passes_on or not reading.unit):
            readings[index] = replace(reading, unit=label, end=reading.end - passes_on)
        has_passed_on = is_labelled and passes_on
    return readings


def _label(tokens: Tokens, free: int, number: int) -> str:
    """The unit that stands just before the token `number`, and no earlier than `free`."""
    end = number
    while end > max(free, number - 2) and tokens[end - 1].text in LABEL_MARKS:
        end -= 1
    for start in range(max(free, end - 3), end):
        unit, unit_end = unit_at(tokens, start)
        before = tokens.at(start - 1).text
        is_second = before in ("/", "-") or (
            before == "(" and unit_at(tokens, max(start - 2, 0))[0] in LABELS
        )
        if unit and unit_end == end and not is_second:
            return unit
    return ""


def _share_units(tokens: Tokens, readings: list[Reading]) -> list[Reading]:
    for index in range(len(readings) - 2, -1, -1):
        reading, following = readings[index], readings[index + 1]
        between = [token.text for token in tokens[reading.end : following.start] if token.text not in "ø+"]
        if not reading.unit and len(between) == 1 and between[0] in LIST_JOINERS:
            readings[index] = replace(reading, shared_unit=following.unit or following.shared_unit)
    return readings
