"""From a text to a `Message`, one step after another."""

from collections.abc import Iterable
from functools import lru_cache

from assistant.offline.bystanders import shaft_owners, without_bystanders
from assistant.offline.cues import standing_cues
from assistant.offline.designations import Designations
from assistant.offline.lexicon import Span, Spans, covered, meanings
from assistant.offline.loose import Expectation, place_loose
from assistant.offline.machines import named_machines, unknown_machine
from assistant.offline.message import Message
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
from assistant.offline.values import settle
from assistant.wording.cards import distinct
from corpus.text import Language


@lru_cache(maxsize=256)
def read_message(text: str, language: Language, expected: Expectation = Expectation()) -> Message:  # noqa: B008
    tags = tag(text, language)
    frame, unit = find_frame(tags), wanted_unit(tags)
    designations = Designations(tags.tokens, tags.products, tags.cued("word.size"), expected.family)
    readings = [r for r in tags.readings if not (frame and frame.start <= r.start < frame.end)]
    section = key_section(tags)
    readings = with_ratios(tags, [reading for reading in readings if reading not in section])
    readings = with_schedule(tags, [reading for reading in readings if not designations.claim(reading)])
    owners = shaft_owners(tags)
    equipment = (*tags.products, *tags.machines, *tags.cued("word.equipment"), *owners)
    named = covered([*equipment, *(mention.span for mention in designations.sized)])
    words = [span for span in _role_words(tags) if span not in owners and not (unit and span.overlaps(unit))]
    placed, bystanders = without_bystanders(tags, place(tags.tokens, readings, words, named))
    placed, withdrawn = revised(tags, placed)
    placed, unplaced = place_loose(tags, placed, withdrawn, designations, expected)
    values = settle(tags, [*placed, *(Placed(width, "key_width") for width in section[:1])])

    machines, mentions = named_machines(tags), designations.mentions()
    mentions = [mention for mention in mentions if not tags.is_negated(mention.span.start)] or mentions
    notations = [span for span in (frame, unit) if span] + [mention.span for mention in designations.sized]
    unknown = sorted(tags.unknown - covered(notations))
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
        last_named=max(mentions, key=lambda mention: mention.span.start).coupling if mentions else None,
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
        unplaced=[*(item.quantity for item in bystanders), *unplaced],
        unknown_words=[tags.tokens[at].text for at in unknown],
    )


def _role_words(tags: Tags) -> Iterable[Span]:
    """With no speed and no gearbox in sight, "down to" announces no output speed: "now down to 0.25"."""
    if tags.cued("about.gearbox", "side.") or any(reading.unit == "rpm" for reading in tags.readings):
        return tags.roles
    return (span for span in tags.roles if span.meanings != ("output_speed",))
