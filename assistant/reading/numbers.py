"""Numbers as people write them: either decimal mark, thousands marks, fractions and words."""

import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from assistant.reading.tokens import Tokens
from corpus.tables import read_toml
from corpus.text import Language

VOCABULARY = Path(__file__).parent / "vocabulary"
DENOMINATORS = ("2", "3", "4", "8", "16", "32", "64")
QUARTERS = ("quarto", "quartos", "quarter", "quarters")
LONGEST_NUMBER = 18
LONGEST_NUMBER_IN_WORDS = 12
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,])\d{3})(?:\1\d{3})*")


@dataclass(frozen=True)
class Number:
    """A number over the tokens from `start` up to `end`. `other` is a second possible reading."""

    value: float
    start: int
    end: int
    other: float | None = None
    decimals: int = 0
    fraction: bool = False
    in_words: bool = False


def read_number(tokens: Tokens, start: int, language: Language) -> Number | None:
    if tokens[start].kind == "number":
        number = _fraction(tokens, start) or _digits(tokens[start].text, start, language)
    else:
        number = _words(tokens, start, language)
    if number and _is_negative(tokens, start):
        return replace(number, value=-number.value, other=number.other and -number.other)
    return number


def _digits(text: str, start: int, language: Language) -> Number | None:
    if len(text) > LONGEST_NUMBER:
        return None
    *groups, last = re.split(r"[.,]", text)
    if not groups:
        return Number(float(last), start, start + 1)
    whole, decimal = float("".join(groups) + last), float(f"{''.join(groups)}.{last}")
    if len(groups) > 1:
        if _GROUPED.fullmatch(text):
            return Number(whole, start, start + 1)
        if not _GROUPED.fullmatch(text[: -len(last) - 1]):
            return None  # a date or a section number
    elif _GROUPED.fullmatch(text):
        if ("." if language == "pt" else ",") in text:
            return Number(whole, start, start + 1, other=decimal)
        return Number(decimal, start, start + 1, other=whole, decimals=3)
    return Number(decimal, start, start + 1, decimals=len(last))


def _fraction(tokens: Tokens, start: int) -> Number | None:
    """5/8, and the mixed forms 2 1/8, 2-1/8, 2 e 1/8 and 2.1/8."""
    first = tokens[start].text
    if len(first) > 6:
        return None
    if denominator := _denominator(tokens, start):
        whole, _, top = first.rpartition(".")
        if top.isdigit() and (whole.isdigit() or not whole) and 0 < int(top) < denominator:
            return Number(int(whole or 0) + int(top) / denominator, start, start + 3, fraction=True)
        if first.isdigit() and len(first) > 1 and int(first[1:]) % 2 and int(first[1:]) < denominator:
            mixed = int(first[0]) + int(first[1:]) / denominator  # 11/2 is often typed for 1 1/2
            return Number(mixed, start, start + 3, other=int(first) / denominator, fraction=True)
        return None
    joiner = tokens.at(start + 1).text
    at = start + 1 + (joiner == "-" or (joiner in ("e", "and") and len(first) == 1))
    top, denominator = tokens.at(at).text, _denominator(tokens, at)
    if first.isdigit() and len(first) < 3 and top.isdigit() and len(top) < 3 and 0 < int(top) < denominator:
        return Number(int(first) + int(top) / denominator, start, at + 3, fraction=True)
    return None


def _denominator(tokens: Tokens, top: int) -> int:
    below = tokens.at(top + 2).text
    is_fraction = tokens.at(top + 1).text == "/" and below in DENOMINATORS and tokens.at(top + 3).text != "/"
    return int(below) if is_fraction else 0


def _is_negative(tokens: Tokens, start: int) -> bool:
    sign, before = tokens.at(start - 1), tokens.at(start - 2)
    if sign.text == "minus":
        return True
    is_bullet = before.text in ("", "\n")
    return (
        sign.text == "-"
        and tokens[start].glued
        and not is_bullet
        and (not sign.glued or before.text in "(=:")
    )


@cache
def number_words(language: Language) -> dict[str, float]:
    words: dict[str, float] = read_toml(VOCABULARY / "numbers.toml")[language]
    return words


def _words(tokens: Tokens, start: int, language: Language) -> Number | None:
    values = number_words(language)
    if tokens[start].text not in values:
        return None
    total, group, end, room = 0.0, 0.0, start, 1000.0
    for at in range(start, min(start + LONGEST_NUMBER_IN_WORDS, len(tokens))):
        word = tokens[at].text
        if word in ("e", "and", "-", "a") and at - end < 2:
            continue
        if word == "hundred" and group < 100:
            group, room = (group or 1) * 100, 100
        elif values.get(word) == 1000 and not total:
            total, group, room = (group or 1) * 1000, 0, 1000
        elif word in values and values[word] < room:
            group += values[word]
            room = 100 if values[word] >= 100 else 10 if values[word] >= 20 else min(values[word], 1)
        else:
            break
        end = at + 1
    if tokens.at(end).text in QUARTERS and 0 < group < 4:
        return Number(group / 4, start, end + 1, in_words=True)
    if tokens.at(end).text in ("virgula", "point") and values.get(tokens.at(end + 1).text, 100) < 100:
        digits = ""
        while values.get(tokens.at(end + 1).text, 100) < 100 and len(digits) < 3:
            end, digits = end + 1, digits + str(int(values[tokens[end + 1].text]))
        return Number(total + group + float(f"0.{digits}"), start, end + 1, in_words=True)
    return Number(total + group, start, end, in_words=True)
