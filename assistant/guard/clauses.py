"""A text as clauses, each with the figures, sizes and codes that it states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import NamedTuple

from assistant.guard.cues import cue, plain_tokens, spaced
from assistant.reading.quantities import Reading, read_tokens
from assistant.reading.tokens import Tokens
from corpus.families import families, size_key
from corpus.text import Language, fold

_LIST_NUMBER = re.compile(r"(?m)^[\s#*>|]*(?:(?:passo|etapa|step|op[cç][aã]o|option) )?\d{1,2}[.):º]\**\s", re.I)
_UNIT_IN_HEADING = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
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
        return f"{families()[self.family].prefix if self.family else 'size '}{self.key[0]:g}{self.key[1].upper()}"


class Figure(NamedTuple):
    reading: Reading
    text: str
    before: str  # the clause's words since its last figure
    counts: bool  # whether it stands as in "2 shafts"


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
def read_clauses(text: str, language: Language) -> tuple[Clause, ...]:
    """Cached, because each turn of a conversation reads the earlier ones again. Do not change the result."""
    tokens = plain_tokens(_LIST_NUMBER.sub("\n", _with_table_units(text)))
    readings = {reading.start: reading for reading in read_tokens(tokens, language)}
    clauses: list[Clause] = []
    for places in _sentences(tokens):
        sentence = [_clause(tokens, part, readings, language) for part in _parts(tokens, places, language)]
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
    """The places of each clause's tokens. What stands in brackets is a clause, and does not split its host."""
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


def _clause(tokens: Tokens, places: list[int], readings: dict[int, Reading], language: Language) -> Clause:
    clause = Clause(language, " ".join(tokens[at].text for at in places))
    since = 0
    for index, at in enumerate(places):
        reading, last = readings.get(at), tokens.at(at - 1)
        if tokens[at].kind == "number" and cue("reference", language).match(last.text):
            clause.codes.append(spaced(tokens, at - 1, at + 1))
        elif reading is None:
            continue
        elif size := _size(tokens, reading, language):
            clause.sizes.append(size)
        elif tokens[at].glued and last.kind == "word" and last.text != "x" and not reading.unit:
            clause.codes.append(last.text + tokens[at].text)
        else:
            before = " ".join(tokens[place].text for place in places[since:index])
            counts = not reading.unit and not reading.decimals and tokens.at(reading.end).kind == "word"
            clause.figures.append(Figure(reading, tokens.text(at, reading.end), before, counts))
            since = index + 1
    return clause


@cache
def _prefixes() -> dict[str, str]:
    """The family of each word that stands before a size: "mx", "teteflex", "d"."""
    words = {word: name for name, family in families().items() for word in fold(family.prefix).split()}
    return {word.strip("-"): name for word, name in words.items()} | {"hee": "aee", "acriflex": "ac"}


def _size(tokens: Tokens, reading: Reading, language: Language) -> Size | None:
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
