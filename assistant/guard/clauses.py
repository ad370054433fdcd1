"""A text as clauses, each with the figures, sizes and codes that it states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from assistant.guard.cues import cue, plain_tokens, spaced
from assistant.guard.sizes import Size, bare_size, named_size
from assistant.reading.quantities import Reading, read_tokens
from assistant.reading.tokens import Tokens
from corpus.text import Language

_LIST_NUMBER = re.compile(
    r"(?m)^[\s#*>|]*(?:(?:passo|etapa|step|op[cç][aã]o|option) )?\d{1,2}[.):º]\**\s", re.I
)
_UNIT_IN_HEADING = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


class Figure(NamedTuple):
    reading: Reading
    text: str
    before: str  # the clause's words since its last figure
    counts: bool  # whether it stands as in "2 shafts"
    owner: Size | None  # the one size that `before` names


@dataclass
class Clause:
    language: Language
    text: str = ""
    figures: list[Figure] = field(default_factory=list)
    sizes: list[Size] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)  # E4, JS9, "table 2", "din 6885"
    sentence: list["Clause"] = field(default_factory=list, repr=False, compare=False)

    def says(self, *cues: str) -> bool:
        return any(cue(name, self.language).search(self.text) for name in cues)

    def sentence_says(self, *cues: str) -> bool:
        return any(clause.says(*cues) for clause in self.sentence)

    @property
    def subjects(self) -> list[Size]:
        """The sizes that it names, or else the last that its sentence named before it."""
        named: list[Size] = []
        for clause in self.sentence:
            named = clause.sizes or named
            if clause is self:
                break
        return named


@lru_cache(maxsize=1024)
def read_clauses(text: str, language: Language, known: tuple[Size, ...] = ()) -> tuple[Clause, ...]:
    """The `known` sizes are recognised without their family's name.

    Cached, because each turn of a conversation reads the earlier ones again. Do not change the result.
    """
    tokens = plain_tokens(_LIST_NUMBER.sub("\n", _with_table_units(text)))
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


def _with_table_units(text: str) -> str:
    """A Markdown table's bare numbers take the unit in their column's heading or their row's."""
    lines, headings = text.split("\n"), list[str]()
    for number, line in enumerate(lines):
        cells = line.strip().strip("|").split("|") if line.lstrip().startswith("|") else []
        headings = cells and (headings or cells)
        for index, (cell, heading) in enumerate(zip(cells, headings, strict=False)):
            unit = _UNIT_IN_HEADING.search(heading) or _UNIT_IN_HEADING.search(cells[0])
            if unit and re.fullmatch(r"[\s*]*[\d.,]+[\s*]*", cell):
                cells[index] = f"{cell} {unit[1]} "
                lines[number] = f"|{'|'.join(cells)}|"
    return "\n".join(lines)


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
    since, sizes_before = 0, 0
    for index, at in enumerate(places):
        reading, last = readings.get(at), tokens.at(at - 1)
        if tokens[at].kind == "number" and cue("reference", language).match(last.text):
            clause.codes.append(spaced(tokens, at - 1, at + 1))
        elif reading is None or _is_part_number(tokens, at, language):
            continue
        elif size := named_size(tokens, reading, language) or bare_size(tokens, reading, language, known):
            clause.sizes.append(size)
        elif tokens[at].glued and last.kind == "word" and last.text != "x" and not reading.unit:
            clause.codes.append(last.text + tokens[at].text)
        else:
            before = " ".join(tokens[place].text for place in places[since:index])
            counts = not reading.unit and not reading.decimals and tokens.at(reading.end).kind == "word"
            owner = clause.sizes[-1] if len(clause.sizes) == sizes_before + 1 else None
            clause.figures.append(Figure(reading, tokens.text(at, reading.end), before, counts, owner))
            since, sizes_before = index + 1, len(clause.sizes)
    return clause


def _is_part_number(tokens: Tokens, at: int, language: Language) -> bool:
    """The 1 of "DIN 6885-1"."""
    is_suffix = tokens.at(at - 1).text == "-" and tokens.at(at - 1).glued and tokens[at].glued
    return is_suffix and bool(cue("reference", language).match(tokens.at(at - 3).text))
