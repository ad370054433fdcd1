"""Finding known phrases among tokens, whatever their plural, accents or hyphens."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from assistant.reading.tokens import Token, Tokens, tokenize
from corpus.machines import singular

CLAUSE_ENDS = ("", ";", ".", "?", "!", "\n", "e", "and", "ou", "or")
WIDEST_SCATTER = 16
JOINING_MARKS = ("-", ".", "/", "·", "'")


@dataclass(frozen=True)
class Span:
    """A known phrase over the tokens from `start` up to `end`, with all that it can mean."""

    start: int
    end: int
    meanings: tuple[str, ...]

    def within(self, start: int, end: int) -> bool:
        return start <= self.start and self.end <= end

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end

    def inside(self, others: "Spans") -> bool:
        """Whether a longer phrase holds this one."""
        near = others.over(self.start, self.end)
        return any(self.within(o.start, o.end) and not o.within(self.start, self.end) for o in near)


class Spans(tuple[Span, ...]):
    """Spans that can be asked for by place. A long message has thousands: too many to scan for each word."""

    def over(self, start: int, end: int) -> list[Span]:
        """Those that hold any token from `start` up to `end`, in their order."""
        numbers = {number for at in range(start, end) for number in self._numbers_at.get(at, ())}
        return [self[number] for number in sorted(numbers)]

    def ending(self, first: int, last: int) -> list[Span]:
        """Those whose end is from `first` to `last`."""
        return [span for span in self.over(first - 1, last) if span.end <= last]

    @cached_property
    def _numbers_at(self) -> dict[int, list[int]]:
        numbers: dict[int, list[int]] = {}
        for number, span in enumerate(self):
            for at in range(span.start, span.end):
                numbers.setdefault(at, []).append(number)
        return numbers


@dataclass
class _Node:
    meanings: list[str] = field(default_factory=list)
    following: dict[str, "_Node"] = field(default_factory=dict)


class Lexicon:
    """Phrases and their meanings. Words in `optional` may be left out of a phrase, or put into it."""

    def __init__(self, entries: Iterable[tuple[str, str]], optional: frozenset[str] = frozenset()) -> None:
        self._root, self._optional = _Node(), optional
        self.words: set[str] = set()
        for phrase, meaning in entries:
            tokens, node = tokenize(phrase), self._root
            self.words.update(token.text for token in tokens if token.kind == "word")
            for _, key in self._keys(tokens, 0):
                node = node.following.setdefault(key, _Node())
            if meaning not in node.meanings:
                node.meanings.append(meaning)

    def find(self, tokens: Tokens, overlapping: bool = False) -> Spans:
        """The longest phrase at each place, from left to right."""
        spans: list[Span] = []
        for start in range(len(tokens)):
            reached = spans[-1].end if spans else 0
            span = self.longest(tokens, start) if overlapping or start >= reached else None
            if span and span.end > reached:
                spans.append(span)
        return Spans(spans)

    def longest(self, tokens: Tokens, start: int) -> Span | None:
        node, found = self._root, None
        for at, key in self._keys(tokens, start):
            if key not in node.following:
                break
            node = node.following[key]
            if node.meanings:
                found = Span(start, at + 1, tuple(node.meanings))
        return found

    def _keys(self, tokens: Tokens, start: int) -> Iterator[tuple[int, str]]:
        skipped = 0
        for at in range(start, len(tokens)):
            token, before = tokens[at], tokens.at(at - 1)
            joins = token.text in JOINING_MARKS and token.glued and tokens.at(at + 1).glued
            if at > start and skipped < 2 and (joins or token.text in self._optional):
                skipped += 1
                continue
            skipped = 0
            if at > start and token.kind == "number" and len(before.text) == 1 and not token.glued:
                yield at, " "  # "e 2 turnos" is not the form E2
            yield at, _key(token)


class ScatteredLexicon:
    """Phrases whose main words may stand apart, in any order, or give way to synonyms.

    So "smallest bore" is found in "how small a shaft can it take?".
    """

    def __init__(
        self, entries: Iterable[tuple[str, str]], small_words: frozenset[str], synonyms: Mapping[str, str]
    ) -> None:
        self._synonyms = synonyms
        self._phrases: dict[str, list[tuple[frozenset[str], str]]] = {}
        for phrase, meaning in entries:
            words = frozenset(
                self._concept(token) for token in tokenize(phrase) if token.text not in small_words
            )
            if len(words) > 1:
                for word in words:
                    self._phrases.setdefault(word, []).append((words, meaning))

    def find(self, tokens: Tokens, taken: set[int]) -> list[Span]:
        """A span for each word of a phrase. No phrase runs across a clause or uses a `taken` word."""
        found: list[Span] = []
        used = set(taken)
        for start, token in enumerate(tokens):
            if start in used or self._concept(token) not in self._phrases:
                continue
            clause = takewhile(
                lambda at: tokens.at(at).text not in CLAUSE_ENDS, range(start, start + WIDEST_SCATTER)
            )
            near = {self._concept(tokens[at]): at for at in reversed(list(clause)) if at not in used}
            fitting = [
                (words, meaning)
                for words, meaning in self._phrases[self._concept(token)]
                if words <= near.keys()
            ]
            if fitting:
                words, meaning = max(fitting, key=lambda entry: len(entry[0]))
                places = [near[word] for word in words]
                used.update(places)
                found += [Span(at, at + 1, (meaning,)) for at in places]
        return found

    def _concept(self, token: Token) -> str:
        return self._synonyms.get(_key(token), _key(token))


def _key(token: Token) -> str:
    return singular(token.text) if len(token.text) > 3 else token.text


def covered(spans: Iterable[Span]) -> set[int]:
    return {at for span in spans for at in range(span.start, span.end)}


def meanings(spans: Sequence[Span]) -> list[str]:
    return list(dict.fromkeys(meaning for span in spans for meaning in span.meanings))
