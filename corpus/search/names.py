"""Finds the coupling families that a text names, and takes the names out.

A name weighs so much in an embedding that any question about the GTD would be near every note about it.
So texts are compared by topic alone, and the families apart.
"""

import re
from functools import cache

from corpus.families import families
from corpus.search.vocabulary import vocabulary
from corpus.text import Language, fold

MAKERS = ("acionac", "acoplast")
FORMS = ("hee",)  # these name a family, and a topic too

_SIZE = r"(?:[ -]?(?:d[ -]?|e[ -]?(?=\d\d))?\d+(?:[.,]\d)?(?![.,]?\d))?"  # "E4" is a form, and stays
_NOT_NAMES = r"ac motor|(?<=\bmotor )ac\b|aee-as\b"


def families_in(text: str) -> set[str]:
    return {_names()[_key(match["name"])] for match in _pattern().finditer(fold(text))}


def without_names(text: str, language: Language) -> str:
    """`text` with "coupling" for each family's name and size, and "manufacturer" for each maker's."""
    words = vocabulary(language)

    def replacement(match: re.Match[str]) -> str:
        name = _key(match["name"])
        size = match["size"]
        if name in FORMS:
            return match[0]
        rest = "" if not size or families()[_names()[name]].find_size(size) else f" {size.strip(' -')}"
        return (words.maker if name in MAKERS else words.coupling) + rest

    text = _pattern().sub(replacement, text)
    either = f"(?:{words.coupling}|{words.maker})"
    return re.sub(rf"\b{either}(?: {either})+\b", words.coupling, text, flags=re.IGNORECASE)


def _key(name: str) -> str:
    return fold(name).replace("-", " ")


@cache
def _names() -> dict[str, str]:
    return {word: family.id for family in families().values() for word in family.words}


@cache
def _pattern() -> re.Pattern[str]:
    longest_first = sorted(_names(), key=len, reverse=True)
    spellings = "|".join(name.replace(" ", "[ -]").replace("lamina", "l[aâ]mina") for name in longest_first)
    return re.compile(rf"\b(?!{_NOT_NAMES})(?P<name>{spellings})s?(?P<size>{_SIZE})\b", re.IGNORECASE)
