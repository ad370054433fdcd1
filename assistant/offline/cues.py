"""Which of a message's cues hold, given the words around them."""

from collections.abc import Iterator

from assistant.offline.lexicon import Span, Spans
from assistant.offline.tags import Tags
from assistant.reading.quantities import Reading
from tools.units import DIMENSION_OF

OPPOSITES = {"key.din": "key.other", "shafts.vertical": "shafts.horizontal", "spacer.with": "spacer.without"}
NEGATABLE = ("key.", "shafts.", "spacer.", "driver.", "phase.")
ALSO_ROLE_WORDS = ("about.prose", "topic.factor", "factor.")
FUEL_AFTER, FUEL_BEFORE = ("bomba de", "de oleo", "bombeia", "bombear"), ("transfer", "fuel", "oil")
PLURAL_ONLY = ("ask.sizes", "ask.count")
PLURALS = ("tamanhos", "modelos", "sizes", "quantos", "quantas", "many")
BETWEEN = ("entre", "between", "antes", "before", "ahead")


def standing_cues(tags: Tags, spent: Spans) -> Iterator[str]:
    """`spent` are the words that announce a number, as "temperatura" does in "temperatura 40 °C"."""
    opening = [
        token.text for token in tags.tokens[:4] if token.kind != "mark" and token.text not in ("ok", "certo")
    ]
    if opening and opening[0] in ("e", "and"):
        yield "turn.continues"
    if _asks_which_of_a_family(tags):
        yield "ask.select"
    for span in tags.cues:
        for name in span.meanings:
            if name.startswith(NEGATABLE) and tags.is_negated(span.start):
                yield from filter(None, [OPPOSITES.get(name)])
            elif not _is_void(tags, name, span, spent):
                yield name


def _asks_which_of_a_family(tags: Tags) -> bool:
    """As in "qual é o MX?", beside a power."""
    unsized = (
        span
        for span in tags.products
        if tags.tokens.at(span.end).kind != "number" and tags.tokens.at(span.end).text != "-"
    )
    has_power = any(DIMENSION_OF.get(reading.unit) == "power" for reading in tags.readings)
    return has_power and any(tags.follows("ask.which", span.start, 2) for span in unsized)


def _is_void(tags: Tags, name: str, span: Span, spent: Spans) -> bool:
    if name in PLURAL_ONLY:  # the lexicon ignores plurals, but "which size" is not "which sizes"
        return not any(token.text in PLURALS for token in tags.tokens[span.start : span.end])
    if name == "side.input":  # "1760 rpm na entrada" tells where the speed is, not where the coupling is
        near = tags.readings_near(span, 2)
        return tags.tokens[span.start].text not in BETWEEN and any(
            _is_of_a_side(tags, reading, span) for reading in near
        )
    if name == "driver.combustion_engine":
        return _is_pumped(tags, span)
    if name == "turn.restarts":  # "forget the 60" and "forget the shafts" withdraw a figure, not the subject
        names_figure = tags.roles or tags.readings_near(span, 1)
        return bool(names_figure and tags.cued("turn.drops", "turn.restores") and not tags.machines)
    return name.startswith(ALSO_ROLE_WORDS) and bool(spent.over(span.start, span.end))


def _is_of_a_side(tags: Tags, reading: Reading, side: Span) -> bool:
    is_ratio = ":" in (tags.tokens.at(reading.start - 1).text, tags.tokens.at(reading.end).text)
    is_diameter = not reading.unit and not is_ratio and reading.start == side.end
    return is_diameter or DIMENSION_OF.get(reading.unit) in ("speed", "power", "torque", "length")


def _is_pumped(tags: Tags, fuel: Span) -> bool:
    """Whether the diesel is what a pump moves, and not what drives it."""
    before, after = tags.tokens.text(max(fuel.start - 2, 0), fuel.start), tags.tokens.at(fuel.end).text
    is_fuel = fuel.end - fuel.start == 1 and tags.tokens[fuel.start].text != "engine"
    return is_fuel and (before.endswith(FUEL_AFTER) or after in FUEL_BEFORE)
