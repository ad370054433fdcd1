"""Loads `vocabulary.toml`, which says what each list is for."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from corpus.tables import read_toml
from corpus.text import Language, fold


@dataclass(frozen=True)
class Vocabulary:
    coupling: str  # stands in for a family's name
    maker: str  # and for its manufacturer's
    focus: re.Pattern[str]
    asides: re.Pattern[str]
    whole: frozenset[str]
    stop: frozenset[str]
    everyday: frozenset[str]
    asking: frozenset[str]
    synonyms: dict[str, str]  # a folded word or phrase -> the notes' word for it


@cache
def vocabulary(language: Language) -> Vocabulary:
    lists = read_toml(Path(__file__).with_suffix(".toml"))[language]
    return Vocabulary(
        coupling=lists["coupling"],
        maker=lists["maker"],
        focus=re.compile(lists["focus"]),
        asides=re.compile(lists["asides"]),
        whole=frozenset(fold(lists["whole"]).split()),
        stop=frozenset(fold(lists["stop"]).split()),
        everyday=frozenset(fold(lists["everyday"]).split()),
        asking=frozenset(fold(lists["asking"]).split()),
        synonyms={
            fold(other.strip()): word
            for word, others in lists["synonyms"].items()
            for other in others.split(",")
        },
    )
