"""Telling a coupling's size from a figure: "MX45", "size 4.5", "D-7", "the 818"."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from assistant.guard.cues import cue, spaced
from assistant.reading.quantities import Reading
from assistant.reading.tokens import Tokens
from corpus.families import families, size_key
from corpus.text import Language, fold

_FORM_BEFORE_SIZE = re.compile(r"(?: (?:forma?|hee))?(?: e \d(?: [a-z]{1,2}(?: \d)?)??)?$")


class Size(NamedTuple):
    """A coupling's size. "Size 45" has no family."""

    family: str | None
    key: tuple[float, str]

    @classmethod
    def of(cls, family: str, size: str) -> "Size":
        return cls(family, size_key(size) or (0, size))

    def may_be(self, other: "Size") -> bool:
        return self.key == other.key and (self.family == other.family or None in (self.family, other.family))

    def __str__(self) -> str:
        prefix = families()[self.family].prefix if self.family else "size "
        return f"{prefix}{self.key[0]:g}{self.key[1].upper()}"


@cache
def _prefixes() -> dict[str, str]:
    """The family of each word that stands before a size: "mx", "teteflex", "d"."""
    words = {word: name for name, family in families().items() for word in fold(family.prefix).split()}
    return {word.strip("-"): name for word, name in words.items()} | {"hee": "aee", "acriflex": "ac"}


def named_families(text: str) -> set[str]:
    return {_prefixes()[word] for word in text.split() if len(word) > 1 and word in _prefixes()}


def named_size(tokens: Tokens, reading: Reading, language: Language) -> Size | None:
    """The size that the number is, going by the words before it."""
    at = reading.start
    after = tokens.at(reading.end)
    if (reading.unit and not tokens[at].glued) or after.text == "x" or reading.fraction:
        return None
    key = abs(reading.value), "l" if after.text == "l" and after.glued else ""
    before = spaced(tokens, max(at - 9, 0), at).removesuffix(" -")
    if len(letter := before.rpartition(" ")[2]) == 1 and letter in _prefixes():
        # D-7 and E20 are sizes; D1 is a dimension, E2 a form, and "e 20" is Portuguese.
        family = families()[_prefixes()[letter]]
        is_size = tokens.at(at - 1).text == "-" or family.find_size(tokens[at].text) or key[0] > 9
        return Size(family.id, key) if tokens[at].glued and is_size and not reading.unit else None
    if named := cue("size", language, "( :)?$").search(before):
        before = before[: named.start()].rstrip(" ,")
    word = _FORM_BEFORE_SIZE.sub("", f" {before}").rpartition(" ")[2] or before.partition(" ")[0]
    if len(word) > 1 and word in _prefixes():
        return Size(_prefixes()[word], key)
    return Size(None, key) if named else None


def bare_size(tokens: Tokens, reading: Reading, language: Language, known: Iterable[Size]) -> Size | None:
    """One of the `known` sizes, called by its number alone."""
    if reading.unit or reading.shared_unit or reading.in_words or tokens.at(reading.end).text in ("x", "/"):
        return None
    before = spaced(tokens, max(reading.start - 4, 0), reading.start)
    is_after_family = before.rstrip(" |:").rpartition(" ")[2] in families()
    if not is_after_family and not cue("before_size", language, "$").search(before):
        return None
    return next((size for size in known if size.key == (reading.value, "")), None)
