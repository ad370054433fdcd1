"""Which driven machine a message names."""

from bisect import bisect_left
from itertools import accumulate

from assistant.offline.lexicon import Span, covered
from assistant.offline.tags import Tags
from corpus.machines import LINKS, Machine, find_machine, machines
from tools.units import DIMENSION_OF

WORDS_BEFORE, WORDS_AFTER = 3, 5
PHRASE_ENDS = ("at", "in", "and", "e", "que", "that", "which", "into", "from", "to")
SENTENCE_ENDS = (".", "?", "!", "\n")
LONGEST_UNKNOWN_NAME = 3


def named_machines(tags: Tags) -> list[str]:
    """The ids of the machines named, the likeliest to be the driven one first."""
    spans = [span for span in tags.machines if not tags.is_negated(span.start)] or tags.machines
    loaded = _sentences_with_load(tags)
    ranked = [
        _machine_at(tags, span) for span in sorted(spans, key=lambda span: _unlikeliness(tags, span, loaded))
    ]
    if not ranked:
        return []
    chosen = ranked[0]
    # "A pump ... the centrifugal kind": the details may come later, in a name or in a word of their own.
    everything = _words(tags, range(len(tags.tokens))) if len(spans) == 1 else []
    for other in (*ranked, find_machine(" ".join(everything))):
        if other and refines(other, chosen):
            chosen = other
    return list(dict.fromkeys([chosen.id, *(other.id for other in ranked if not refines(chosen, other))]))


def unknown_machine(tags: Tags, unknown: list[int]) -> str | None:
    """The words that stand where a machine would, though the vocabulary lacks them."""
    for start in unknown:
        end = unknown[bisect_left(unknown, start + LONGEST_UNKNOWN_NAME) - 1]
        if tags.tokens.text(start - 2, start) == "maquina de":
            return tags.tokens.text(start - 2, end + 1)
        if tags.follows("word.drives", start, 2) or tags.follows("word.for", start, 2):
            return tags.tokens.text(start, end + 1)
    return None


def refines(machine: Machine, broad: Machine) -> bool:
    """Whether `machine` is a kind of `broad`."""
    if machine.id in broad.may_be or machine.is_a == broad.id:
        return True
    return machine.is_a is not None and refines(machines()[machine.is_a], broad)


def _unlikeliness(tags: Tags, span: Span, loaded: set[int]) -> tuple[bool, ...]:
    """First comes what a motor is said to drive; last, what is only near it or is named as a place."""
    return (
        tags.follows("word.near", span.start),
        not tags.follows("word.drives", span.start),
        span.start not in loaded,
        tags.follows("word.in", span.start, 1),
    )


def _sentences_with_load(tags: Tags) -> set[int]:
    """The tokens of each sentence that has a power or a torque."""
    sentence_of = list(accumulate(int(token.text in SENTENCE_ENDS) for token in tags.tokens))
    loaded = {sentence_of[r.start] for r in tags.readings if DIMENSION_OF.get(r.unit) in ("power", "torque")}
    return {at for at, sentence in enumerate(sentence_of) if sentence in loaded}


def _machine_at(tags: Tags, span: Span) -> Machine:
    """Read with the words around it, which may qualify it in any order: "bomba de água centrífuga"."""
    near = tags.machines.over(span.start - WORDS_BEFORE, span.end + WORDS_AFTER)
    apart = covered(other for other in near if not _are_one_name(tags, span, other))

    def qualifies(at: int) -> bool:
        return (
            tags.tokens.at(at).kind == "word" and tags.tokens[at].text not in PHRASE_ENDS and at not in apart
        )

    start, end = span.start, span.end
    while start > span.start - WORDS_BEFORE and qualifies(start - 1):
        start -= 1
    while end < span.end + WORDS_AFTER and qualifies(end):
        end += 1
    return find_machine(" ".join(_words(tags, range(start, end)))) or machines()[span.meanings[0]]


def _are_one_name(tags: Tags, one: Span, other: Span) -> bool:
    """As "rotary kiln fan" and "bomba do secador" are."""
    between = tags.tokens[min(one.end, other.end) : max(one.start, other.start)]
    return len(between) <= 2 and all(token.text in LINKS or token.text in ("a", "the") for token in between)


def _words(tags: Tags, places: range) -> list[str]:
    """Those that belong to no other phrase: "correia" may be part of "acoplamento de correia"."""
    phrases = (tags.products, tags.tables, tags.cued("driver.", "turn.not", "word.place"))
    others = covered(span for spans in phrases for span in spans.over(places.start, places.stop))
    return [tags.tokens[at].text for at in places if tags.tokens[at].kind == "word" and at not in others]
