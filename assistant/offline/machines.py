"""Which driven machine a message names."""

from assistant.offline.lexicon import Span
from assistant.offline.tags import Tags
from corpus.machines import Machine, find_machine, machines

WORDS_BEFORE, WORDS_AFTER = 3, 5
PHRASE_ENDS = ("at", "in", "and", "e", "que", "that", "which", "into", "from", "to")
LONGEST_UNKNOWN_NAME = 3


def driven_machine(tags: Tags) -> str | None:
    """Its id. What a motor is said to drive comes first, then what is named first."""
    spans = [span for span in tags.machines if not tags.is_negated(span.start)] or tags.machines
    if not spans:
        return None
    driven = [span for span in spans if tags.follows("word.drives", span.start)]
    chosen, *others = (_machine_at(tags, span) for span in [*driven, *spans])
    for other in others:
        if refines(other, chosen):
            chosen = other
    detailed = find_machine(
        " ".join([chosen.name.pt, chosen.name.en, *_words(tags, range(len(tags.tokens)))])
    )
    return (detailed if detailed and refines(detailed, chosen) and len(spans) == 1 else chosen).id


def unknown_machine(tags: Tags, unknown: list[int]) -> str | None:
    """The words that stand where a machine would, though the vocabulary lacks them."""
    for start in unknown:
        end = max(at for at in unknown if at < start + LONGEST_UNKNOWN_NAME)
        if tags.tokens.text(start - 2, start) == "maquina de":
            return tags.tokens.text(start - 2, end + 1)
        if tags.follows("word.drives", start, 2) or tags.follows("word.for", start, 2):
            return tags.tokens.text(start, end + 1)
    return None


def _machine_at(tags: Tags, span: Span) -> Machine:
    """Read with the words around it, which may qualify it in any order: "bomba de água centrífuga"."""
    start, end = span.start, span.end
    while start > span.start - WORDS_BEFORE and _qualifies(tags, start - 1):
        start -= 1
    while end < span.end + WORDS_AFTER and _qualifies(tags, end):
        end += 1
    return find_machine(" ".join(_words(tags, range(start, end), span))) or machines()[span.meanings[0]]


def _qualifies(tags: Tags, at: int) -> bool:
    return tags.tokens.at(at).kind == "word" and tags.tokens[at].text not in PHRASE_ENDS


def _words(tags: Tags, places: range, own: Span | None = None) -> list[str]:
    """Those that belong to no other phrase: "correia" may be part of "acoplamento de correia"."""
    others = [*tags.products, *tags.tables, *tags.cued("driver.", "turn.not", "word.place")]
    others += [span for span in tags.machines if span != own and tags.is_negated(span.start)]
    if own:
        others += [span for span in tags.machines if span != own and tags.follows("word.drives", span.start)]
    return [
        tags.tokens[at].text
        for at in places
        if tags.tokens[at].kind == "word" and not any(span.start <= at < span.end for span in others)
    ]


def refines(machine: Machine, broad: Machine) -> bool:
    if machine.id in broad.may_be or machine.is_a == broad.id:
        return True
    return machine.is_a is not None and refines(machines()[machine.is_a], broad)
