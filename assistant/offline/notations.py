"""Shorthand with a shape of its own: gear ratios, motor frames, drawing letters and the unit wanted."""

import re
from dataclasses import replace
from itertools import pairwise

from assistant.offline.lexicon import Span
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import plain_words
from assistant.reading.quantities import Reading, unit_at, unit_spellings
from tools.units import DIMENSION_OF

RATIO_WORDS = ("para", "pra", "por", "to", "/", "x")
IEC_HEIGHTS = "63|71|80|90|100|112|132|160|180|200|225|250|280|315|355|400|450"
FRAME = re.compile(rf"(?:(?:{IEC_HEIGHTS})[sml](?:/[sml]|(?<=s)m|(?<=m)l)?|[1-5]\d\d(?:/\d+)?ts?c?)\b")
CUED_FRAME = re.compile(r"\d{2,3}(?:/\d+)?(?: ?(?:[sml](?:/[sml])?|ts?c?|c))?\b")
LONGEST_FRAME = 6
LETTER = re.compile(r"(?<![\w/°·.'’&-])[Øø]?([A-Za-z][1-5]?)(?![\w/·'’&$-]|\.\w|\s?=?\s?\d)")
WORD_LETTERS = "aeoi"  # each is also a word
FORMS = ("e2", "e4")


def with_ratios(tags: Tags, readings: list[Reading]) -> list[Reading]:
    """`readings` with each "40:1" or "1 para 25" made one."""
    merged: list[Reading] = []
    for reading in readings:
        first = merged[-1] if merged else None
        if first and not first.unit and not reading.unit and reading.start == first.end + 1:
            joiner = tags.tokens[first.end].text
            is_ratio = joiner == ":" or (joiner in RATIO_WORDS and bool(tags.cued("about.gearbox", "side.")))
            if is_ratio and min(first.value, reading.value) == 1:
                value = max(first.value, reading.value)
                merged[-1] = replace(
                    first, value=value, end=reading.end, unit=":1", shared_unit="", other=None
                )
                continue
        merged.append(reading)
    return merged


def key_section(tags: Tags) -> list[Reading]:
    """The width, the height and any length of a key written as "14 x 9 x 70"."""
    for at, (width, height) in enumerate(pairwise(tags.readings)):
        is_section = (
            tags.tokens.text(width.end, height.start) == "x"
            and height.value <= width.value <= 2.1 * height.value
        )
        if is_section and tags.cued("topic.keyway"):
            following = tags.readings[at + 2 : at + 3]
            return [width, height, *(r for r in following if tags.tokens.text(height.end, r.start) == "x")]
    return []


def find_frame(tags: Tags) -> Span | None:
    """A motor frame, whose meaning is its name."""
    for reading in tags.readings:
        if tags.products.ending(reading.start, reading.start):
            continue
        is_cued = tags.follows(
            "word.frame", reading.start - (tags.tokens.at(reading.start - 1).text in (":", "=", ".", "l")), 2
        )
        if is_cued and reading.unit not in ("", "m", "t"):
            continue
        for end in range(min(reading.start + LONGEST_FRAME, len(tags.tokens)), reading.start, -1):
            text = tags.tokens.text(reading.start, end)
            if (CUED_FRAME if is_cued else FRAME).fullmatch(text):
                return Span(reading.start, end, (text.upper().replace(" ", ""),))
    return None


def drawing_letters(text: str, announced: bool) -> list[str]:
    """The letters that stand alone. Unless a word like "cota" `announced` one, only capitals count."""
    if text.isupper():
        return []
    found = []
    for match in LETTER.finditer(text):
        at = match.start()
        while at and text[at - 1].isspace():
            at -= 1
        letter, before = match[1], text[at - 1 : at]
        is_word = letter.lower() in WORD_LETTERS
        is_unit = before.isdigit() and (letter.lower(),) in unit_spellings()
        if before in ".?!" or is_unit or letter.lower() in (*FORMS, "p", "q"):
            continue
        if (letter[0].isupper() and (announced or not is_word)) or (announced and not is_word):
            found.append(letter)
    return list(dict.fromkeys(found))


def wanted_unit(tags: Tags) -> Span | None:
    """The last unit that is asked for, as in "em kgf·m" and "how many kW". Its meaning is the unit."""
    taken = {at for reading in tags.readings for at in range(reading.start, reading.end)}
    found = None
    for at in range(1, len(tags.tokens)):
        if at in taken or tags.tokens[at - 1].text not in plain_words("before_units"):
            continue
        unit, end = unit_at(tags.tokens, at)
        if unit in DIMENSION_OF and tags.tokens[at].kind == "word" and not tags.is_negated(at):
            found = Span(at, end, (unit,))
    return found
