"""What one message says: its couplings, values, machine and cues, whatever is to be done with them."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from assistant.offline.cues import standing_cues
from assistant.offline.designations import Designations
from assistant.offline.lexicon import Span, Spans, covered, meanings
from assistant.offline.loose import Expectation, place_loose
from assistant.offline.machines import named_machines, unknown_machine
from assistant.offline.notations import (
    drawing_letters,
    find_frame,
    key_section,
    wanted_unit,
    with_ratios,
)
from assistant.offline.revisions import revised
from assistant.offline.roles import Placed, place
from assistant.offline.schedule import with_schedule
from assistant.offline.tags import Tags, tag
from assistant.offline.values import Doubt, settle
from assistant.offline.vocabulary import plain_words
from assistant.wording.cards import distinct
from corpus.text import Language
from tools.results import Coupling
from tools.units import Quantity


@dataclass(frozen=True)
class Message:
    text: str
    tags: Tags
    cues: frozenset[str]
    couplings: list[Coupling]  # with a size or without, in the order named
    values: dict[str, list[Quantity]]
    announced: frozenset[str] = frozenset()  # the roles that a word gave, and no default
    machine: str | None = None
    other_machines: list[str] = field(default_factory=list)
    unknown_machine: str | None = None
    frame: str | None = None
    properties: list[str] = field(default_factory=list)
    letters: list[str] = field(default_factory=list)
    unit: str | None = None
    withdrawn: list[Quantity] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    unplaced: list[Quantity] = field(default_factory=list)
    unknown_words: list[str] = field(default_factory=list)

    def says(self, *cues: str) -> bool:
        """Whether it has one of these cues. "group." stands for all of a group."""
        return any(
            cue == own or (cue.endswith(".") and own.startswith(cue)) for cue in cues for own in self.cues
        )

    def choice(self, group: str) -> str | None:
        """The last cue of `group` that it has."""
        named = [name for span in self.tags.cues for name in span.meanings if name in self.cues]
        found = [name for name in [*sorted(self.cues - set(named)), *named] if name.startswith(f"{group}.")]
        return found[-1].partition(".")[2] if found else None

    def has(self, *names: str) -> bool:
        return any(name in self.values for name in names)

    def quantity(self, *names: str) -> dict[str, Any] | None:
        """The value of the first of these roles that has one, as a tool takes it."""
        return next((self.values[name][0].model_dump() for name in names if name in self.values), None)

    def quantities(self, name: str) -> list[dict[str, Any]]:
        return [value.model_dump() for value in self.values.get(name, ())]

    def number(self, name: str) -> float | None:
        value = self.values[name][0].value if name in self.values else None
        return int(value) if value is not None and value.is_integer() else value

    @property
    def sized(self) -> list[Coupling]:
        return [coupling for coupling in self.couplings if coupling.size]

    @property
    def families(self) -> list[str]:
        return list(dict.fromkeys(coupling.family for coupling in self.couplings))

    @property
    def table(self) -> str | None:
        return next(iter(meanings(self.tags.tables)), None)


@lru_cache(maxsize=256)
def read_message(text: str, language: Language, expected: Expectation = Expectation()) -> Message:  # noqa: B008
    tags = tag(text, language)
    frame, unit = find_frame(tags), wanted_unit(tags)
    designations = Designations(tags.tokens, tags.products, tags.cued("word.size"), expected.family)
    readings = [r for r in tags.readings if not (frame and frame.start <= r.start < frame.end)]
    section = key_section(tags)
    readings = with_ratios(tags, [reading for reading in readings if reading not in section])
    readings = with_schedule(tags, [reading for reading in readings if not designations.claim(reading)])
    named = covered([*tags.products, *tags.machines, *tags.cued("word.equipment")])
    named |= covered(mention.span for mention in designations.sized)
    words = [span for span in tags.roles if not (unit and span.overlaps(unit))]
    if not tags.cued("about.gearbox", "side.") and all(reading.unit != "rpm" for reading in readings):
        words = [span for span in words if span.meanings != ("output_speed",)]  # "now down to 0.25"
    placed, withdrawn = revised(tags, place(tags.tokens, readings, words, named))
    placed, unplaced = place_loose(tags, placed, withdrawn, designations, expected)
    values = settle(tags, [*placed, *(Placed(width, "key_width") for width in section[:1])])

    machines, mentions = named_machines(tags), designations.mentions()
    mentions = [mention for mention in mentions if not tags.is_negated(mention.span.start)] or mentions
    notations = [span for span in (frame, unit) if span] + [mention.span for mention in designations.sized]
    unknown = _unknown_words(tags, notations)
    # A word that announces a number names that number, not a column to be looked up.
    spent = Spans(item.word for item in placed if item.word)
    asked = [
        span
        for span in tags.properties
        if not any(span.within(word.start, word.end) for word in spent.over(span.start, span.end))
    ]
    return Message(
        text=text,
        tags=tags,
        cues=frozenset(standing_cues(tags, spent)),
        couplings=distinct(mention.coupling for mention in sorted(mentions, key=lambda m: m.span.start)),
        values=values.by_role,
        announced=frozenset(item.role for item in placed if item.role and item.word),
        machine=next(iter(machines), None),
        other_machines=machines[1:],
        unknown_machine=unknown_machine(tags, unknown),
        frame=frame.meanings[0] if frame else None,
        properties=meanings(asked),
        letters=drawing_letters(text, bool(tags.cued("word.letter"))),
        unit=unit.meanings[0] if unit else None,
        withdrawn=[item.quantity for item in withdrawn],
        doubts=values.doubts,
        unplaced=unplaced,
        unknown_words=[tags.tokens[at].text for at in unknown],
    )


def _unknown_words(tags: Tags, notations: list[Span]) -> list[int]:
    phrases = [
        tags.cues,
        tags.roles,
        tags.implied,
        tags.products,
        tags.machines,
        tags.properties,
        tags.tables,
    ]
    known = covered([*notations, *(span for spans in phrases for span in spans)])
    known.update(at for reading in tags.readings for at in range(reading.start, reading.end))
    return [
        at
        for at, token in enumerate(tags.tokens)
        if token.kind == "word"
        and at not in known
        and len(token.text) > 1
        and token.text not in plain_words("fillers")
    ]
