"""A text as clauses, each with the figures, sizes and codes that it states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from assistant.guard.cues import cue, plain_tokens
from assistant.guard.sizes import Size, bare_size, named_families, named_size
from assistant.guard.tables import with_units
from assistant.reading.quantities import Reading, read_tokens
from assistant.reading.tokens import Tokens
from corpus.text import Language

_LIST_NUMBER = re.compile(
    r"(?m)^[\s#*>|]*(?:(?:passo|etapa|step|op[cç][aã]o|option) )?\d{1,2}[.):º]\**\s", re.I
)
_BEFORE_FIGURE = ("x", "g")  # "18x11" and the balance grade "G2.5" hold figures, not codes


class Figure(NamedTuple):
    reading: Reading
    text: str
    before: str  # the clause's words since its last figure
    counts: bool  # whether it stands as in "2 shafts"
    owner: Size | None  # the one size that `before` names

    @property
    def unit(self) -> str:
        return self.reading.unit or self.reading.shared_unit


@dataclass
class Clause:
    language: Language
    text: str = ""
    figures: list[Figure] = field(default_factory=list)
    sizes: list[Size] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)  # E4, JS9, "table 2", "din 6885"
    in_brackets: bool = False
    sentence: list["Clause"] = field(default_factory=list, repr=False, compare=False)

    def says(self, *cues: str) -> bool:
        return any(cue(name, self.language).search(self.text) for name in cues)

    def sentence_says(self, *cues: str) -> bool:
        return any(clause.says(*cues) for clause in self.sentence)

    @property
    def earlier(self) -> list["Clause"]:
        """The clauses of its sentence that stand before it."""
        return list(takewhile(lambda clause: clause is not self, self.sentence))

    @property
    def later(self) -> list["Clause"]:
        return self.sentence[len(self.earlier) + 1 :]

    @property
    def subjects(self) -> list[Size]:
        """The sizes that it names, or else its sentence's last, unless another family came since."""
        named: list[Size] = []
        for clause in (*self.earlier, self):
            families = named_families(clause.text)
            named = clause.sizes or [size for size in named if not families or size.family in families]
        return named


@lru_cache(maxsize=1024)
def read_clauses(text: str, language: Language, known: tuple[Size, ...] = ()) -> tuple[Clause, ...]:
    """The `known` sizes are recognised without their family's name.

    Cached, because each turn of a conversation reads the earlier ones again. Do not change the result.
    """
    tokens = plain_tokens(_LIST_NUMBER.sub("\n", with_units(text)))
    readings = {reading.start: reading for reading in read_tokens(tokens, language)}
    clauses: list[Clause] = []
    for places in _sentences(tokens):
        sentence = [
            _clause(tokens, part, readings, language, known) for part in _parts(tokens, places, language)
        ]
        for clause in sentence:
            clause.sentence = sentence
        clauses += sentence
    return tuple(clauses)


def _sentences(tokens: Tokens) -> Iterator[range]:
    start = 0
    for at, token in enumerate(tokens):
        following = tokens.at(at + 1)
        ends = token.text in ".!?" and not following.glued and following.kind != "number"  # not "max. 55"
        if ends or token.text == "\n" or at == len(tokens) - 1:
            yield range(start, at + 1)
            start = at + 1


def _parts(tokens: Tokens, places: range, language: Language) -> list[list[int]]:
    """The places of each clause's tokens. A bracket is a clause, and does not split its host."""
    host: list[int] = []
    parts, part = [host], host
    for at in places:
        token = tokens[at]
        is_dash = token.text == "—" or (token.text == "-" and not token.glued and not tokens.at(at + 1).glued)
        if token.text == ")":
            part = host
        elif token.text == "(":
            parts.append(part := [])
        elif token.text in ",;" or is_dash or cue("clause_start", language).match(token.text):
            in_brackets = part is not host
            parts.append(part := [at])
            host = host if in_brackets else part
        elif token.text != "\n":
            part.append(at)
    return [part for part in parts if part]


def _clause(
    tokens: Tokens,
    places: list[int],
    readings: dict[int, Reading],
    language: Language,
    known: tuple[Size, ...],
) -> Clause:
    clause = Clause(language, " ".join(tokens[at].text for at in places))
    clause.in_brackets = tokens.at(places[0] - 1).text == "("
    since, sizes_before = 0, 0
    for index, at in enumerate(places):
        reading, last = readings.get(at), tokens.at(at - 1)
        if reference := _reference(tokens, at, language):
            clause.codes.append(f"{reference} {tokens[at].text}")
        elif reading is None or _is_part_number(tokens, at, language):
            continue
        elif size := named_size(tokens, reading, language) or bare_size(tokens, reading, language, known):
            clause.sizes.append(size)
        elif (
            tokens[at].glued and last.kind == "word" and last.text not in _BEFORE_FIGURE and not reading.unit
        ):
            clause.codes.append(last.text + tokens[at].text)
        else:
            before = " ".join(tokens[place].text for place in places[since:index])
            counts = not reading.unit and not reading.decimals and tokens.at(reading.end).kind == "word"
            owner = clause.sizes[-1] if len(clause.sizes) == sizes_before + 1 else None
            clause.figures.append(Figure(reading, tokens.text(at, reading.end), before, counts, owner))
            since, sizes_before = index + 1, len(clause.sizes)
    return clause


def _reference(tokens: Tokens, at: int, language: Language) -> str:
    """The word that makes a number a reference: "table" in "table 2", "api" for both of "API 610/671"."""
    if tokens.at(at).kind != "number":
        return ""
    last = tokens.at(at - 1).text
    if last == "/" and tokens[at].glued:
        return _reference(tokens, at - 2, language)
    return last if cue("reference", language).match(last) else ""


def _is_part_number(tokens: Tokens, at: int, language: Language) -> bool:
    """The 1 of "DIN 6885-1"."""
    is_suffix = tokens.at(at - 1).text == "-" and tokens.at(at - 1).glued and tokens[at].glued
    return is_suffix and bool(cue("reference", language).match(tokens.at(at - 3).text))
