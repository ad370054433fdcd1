"""Laying every vocabulary over a text, and settling which phrase owns a word."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from assistant.offline.lexicon import Span, Spans, covered
from assistant.offline.spelling import respell
from assistant.offline.vocabulary import lexicons, plain_words, scattered_properties
from assistant.reading.quantities import Reading, read_tokens
from assistant.reading.tokens import Tokens, tokenize
from corpus.text import Language

FARTHEST_NEGATED = 4
SIZE_LETTERS = ("d", "e")


@dataclass(frozen=True)
class Tags:
    tokens: Tokens
    readings: list[Reading]
    cues: Spans
    roles: Spans
    implied: Spans
    products: Spans
    machines: Spans
    properties: Spans
    tables: Spans
    rows: Spans
    _cued: dict[tuple[str, ...], Spans] = field(default_factory=dict, init=False, repr=False, compare=False)

    def cued(self, *prefixes: str) -> Spans:
        if prefixes not in self._cued:
            self._cued[prefixes] = Spans(
                span for span in self.cues if any(name.startswith(prefixes) for name in span.meanings)
            )
        return self._cued[prefixes]

    def follows(self, cue: str, start: int, reach: int = FARTHEST_NEGATED) -> bool:
        """Whether `cue` stands before token `start`, with no more than small words between."""
        near = self.cued(cue).ending(start - reach, start)
        return any(all(map(self._is_small, range(span.end, start))) for span in near)

    def readings_near(self, span: Span, reach: int) -> list[Reading]:
        """Those that no more than `reach` tokens part from `span`."""
        first = bisect_left(self.readings, span.start - reach, key=lambda reading: reading.end)
        last = bisect_right(self.readings, span.end + reach, key=lambda reading: reading.start)
        return self.readings[first:last]

    @cached_property
    def unknown(self) -> frozenset[int]:
        """The places of the words that no vocabulary has."""
        named = (*self.products, *self.machines, *self.properties, *self.tables)
        known = covered([*named, *self.cues, *self.roles, *self.implied])
        known.update(at for reading in self.readings for at in range(reading.start, reading.end))
        words = ((at, token.text) for at, token in enumerate(self.tokens) if token.kind == "word")
        return frozenset(
            at
            for at, word in words
            if at not in known and len(word) > 1 and word not in plain_words("fillers")
        )

    def is_negated(self, start: int) -> bool:
        return self.follows("turn.not", start)

    def _is_small(self, at: int) -> bool:
        if self.tokens[at].text in plain_words("fillers") and self.tokens[at].text not in ("mas", "but"):
            return True
        return bool(self.cued("topic.keyway", "topic.coupling").over(at, at + 1))


def tag(text: str, language: Language) -> Tags:
    tokens, known = respell(tokenize(text)), lexicons()
    found = {name: lexicon.find(tokens, overlapping=name == "cues") for name, lexicon in vars(known).items()}
    phrases = Spans(span for spans in found.values() for span in spans)
    readings = [reading for reading in read_tokens(tokens, language) if not _is_in_phrase(reading, phrases)]
    readings = [_as_size(tokens, reading, found["products"]) for reading in readings]
    measured = {at for reading in readings if reading.unit for at in range(reading.start, reading.end)}
    found = {name: Spans(s for s in spans if s.start not in measured) for name, spans in found.items()}

    found["products"] = _outside(found["products"], found["cues"])
    names = [*found["products"], *found["tables"]]
    drivers = Spans(span for span in found["cues"] if span.meanings[0].startswith(("driver.", "brand.")))
    places = Spans(span for span in found["cues"] if "word.place" in span.meanings)
    if elsewhere := Spans(span for span in found["machines"] if not places.over(span.start, span.end)):
        found["machines"] = elsewhere  # a sugar mill is where the machine stands, unless no other is named
    longer = [*names, *found["properties"], *(s for s in found["cues"] if "word.place" not in s.meanings)]
    found["machines"] = Spans(
        span
        for span in _outside(found["machines"], longer)
        if not any(span.within(other.start, other.end) for other in drivers.over(span.start, span.end))
    )
    for kind in ("cues", "properties", "roles", "implied"):
        found[kind] = _outside(found[kind], [*names, *found["machines"]])
    found["properties"] = _outside(found["properties"], found["cues"])
    found["cues"] = Spans(span for span in found["cues"] if not _is_wording_of(span, found["properties"]))
    found["properties"] = _with_scattered(tokens, found["properties"], [*names, *found["machines"]], measured)
    return Tags(tokens, readings, **found)


def _outside(spans: Spans, others: Iterable[Span]) -> Spans:
    """Those of `spans` that no longer phrase among `others` holds."""
    longer = Spans(others)
    return Spans(span for span in spans if not span.inside(longer))


def _with_scattered(tokens: Tokens, whole: Spans, names: list[Span], measured: set[int]) -> Spans:
    """A name that has been pulled apart is more precise than its single words, so it comes first."""

    def is_main_word(at: int) -> bool:
        return tokens[at].text not in plain_words("fillers")

    fixed = [*names, *(span for span in whole if sum(map(is_main_word, range(span.start, span.end))) > 1)]
    return Spans([*scattered_properties().find(tokens, measured | covered(fixed)), *whole])


def _as_size(tokens: Tokens, reading: Reading, products: Spans) -> Reading:
    """In "gtd808 rpm max" and "AEE 3 parafusos", the word after the size is the question, not its unit."""
    before = reading.start - (tokens.at(reading.start - 1).text == "-")
    is_attached = tokens[reading.start].glued and tokens.at(before - 1).text in SIZE_LETTERS
    if not reading.unit or reading.fraction or not (is_attached or products.ending(before, before)):
        return reading
    is_question = reading.unit in ("bolts", "pieces", "A") or tokens.at(reading.end).text.startswith("max")
    if is_question or (tokens[reading.start].glued and not tokens.at(reading.start + 1).glued):
        return replace(reading, unit="", end=reading.start + 1)
    return reading


def _is_in_phrase(reading: Reading, phrases: Spans) -> bool:
    """As in "DIN 115", "24/7" and "E2". A unit of its own beyond the phrase makes it a quantity again."""
    return any(
        reading.start >= span.start
        and reading.end <= span.end
        and (span.end - span.start > reading.end - reading.start or not reading.unit)
        for span in phrases.over(reading.start, reading.end)
    )


def _is_wording_of(cue: Span, properties: Spans) -> bool:
    """Whether a cue is only part of a property's name, as "graxa" is of "quanto de graxa"."""
    return cue.inside(properties) and not any(
        name.startswith(("phase.", "ask.amount")) for name in cue.meanings
    )
