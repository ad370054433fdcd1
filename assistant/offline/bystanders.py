"""Figures that a message gives of something else: a pipe's size, the steam's temperature, a shim.

A unit alone makes a length a shaft. These rules take that guess back, and the user is told what was left out.
"""

from assistant.offline.lexicon import Span
from assistant.offline.roles import Placed
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import plain_words

SHAPE_WORDS = ("diametro", "diameter", "dia", "ø")  # anything round has one
SIZED_BY = ("de", "of")
NOT_NOUNS = ("ed", "ing", "ly", "ado", "ada", "ido", "ida", "ndo", "mente")
FARTHEST_OWNER = 4


def shaft_owners(tags: Tags) -> set[Span]:
    """The things that are named only for their shaft: "the drum shaft", "eixo do tambor"."""

    def is_owner(thing: Span) -> bool:
        near = tags.roles.over(thing.end, thing.end + 1)
        if tags.tokens.at(thing.start - 1).text in ("do", "da", "de"):
            near += tags.roles.ending(thing.start - 1, thing.start - 1)
        return any("shaft" in word.meanings for word in near)

    return {span for span in tags.roles if "other_length" in span.meanings and is_owner(span)}


def without_bystanders(tags: Tags, placed: list[Placed]) -> tuple[list[Placed], list[Placed]]:
    """What is about the coupling, and what is not."""
    sure = {item.role for item in placed if _is_announced(tags, item)}
    apart: list[bool] = []
    for item in placed:
        is_next_dimension = bool(apart) and apart[-1] and tags.tokens.at(item.reading.start - 1).text == "x"
        apart.append(is_next_dimension or _is_bystander(tags, item, sure))
    return (
        [item for item, is_apart in zip(placed, apart, strict=True) if not is_apart],
        [item for item, is_apart in zip(placed, apart, strict=True) if is_apart],
    )


def _is_announced(tags: Tags, item: Placed) -> bool:
    return item.word is not None and tags.tokens.text(item.word.start, item.word.end) not in SHAPE_WORDS


def _is_bystander(tags: Tags, item: Placed, sure: set[str | None]) -> bool:
    if _is_announced(tags, item) or not item.reading.unit:
        return False
    if item.role == "shaft":
        has_other_subject = bool(tags.machines) or "shaft" in sure
        return has_other_subject and _is_owned(tags, item, "shaft" in sure)
    if item.role == "misalignment":
        has_owner = _owner(tags, item) in tags.unknown and tags.tokens.at(item.reading.start - 1).text in (
            *SIZED_BY,
            ":",
        )
        return "radial" in sure and (has_owner or _is_named_after(tags, item))
    return item.role == "temperature" and "temperature" in sure


def _is_owned(tags: Tags, item: Placed, follows_shaft: bool) -> bool:
    """A belt "de 36 polegadas" is that wide; but after one shaft, "o da bomba de 38 mm" is the other."""
    owner = _owner(tags, item)
    is_machines_size = bool(tags.machines.over(owner, owner + 1)) and tags.tokens[owner + 1].text in SIZED_BY
    is_second_shaft = follows_shaft and not tags.cued("word.both") and item.word is None
    return _is_named_after(tags, item) or owner in tags.unknown or (is_machines_size and not is_second_shaft)


def _is_named_after(tags: Tags, item: Placed) -> bool:
    """As in "a 16 mm chain". After a figure, a participle or an adverb names nothing."""
    word = tags.tokens.at(item.reading.end).text
    has_article = tags.tokens.at(item.reading.start - 1).text in ("a", "an", "the", ",")
    return item.reading.end in tags.unknown and has_article and not word.endswith(NOT_NOUNS)


def _owner(tags: Tags, item: Placed) -> int:
    """The word that a figure hangs on, as "rotor" in "rotor de 900 mm"; -1 if there is none."""
    start = item.reading.start
    for at in range(start - 1, max(start - FARTHEST_OWNER, 0) - 1, -1):
        token = tags.tokens[at]
        if token.text in (*SIZED_BY, *SHAPE_WORDS, ":", "="):
            continue
        return at if token.kind == "word" and token.text not in plain_words("fillers") else -1
    return -1
