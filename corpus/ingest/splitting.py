"""Packs a file's blocks into passages short enough to be quoted as an answer."""

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from corpus.ingest.blocks import LIST_ITEM, Block

MAX_PASSAGE = 700
# One topic a passage is easier to find, so a paragraph stands alone. Items, rows and fragments are joined.
USUAL_PASSAGE = 450
FRAGMENT = 40

_SENTENCE_END = re.compile(r"(?<=[.!?;])(?<!\b\d\.) (?![a-zà-ú])")


def passages(blocks: Iterable[Block]) -> Iterator[Block]:
    """A passage never crosses a heading or a page, so that its citation is exact."""
    for (headings, page), group in groupby(blocks, lambda block: (block.headings, block.page)):
        pieces = (piece for block in group for piece in _pieces(block.text))
        yield from (Block(text, headings, page) for text in _packed(pieces, "\n", _room_after))


def _pieces(text: str) -> Iterable[str]:
    if len(text) <= MAX_PASSAGE:
        return [text]
    parts = (part for sentence in _SENTENCE_END.split(text) for part in textwrap.wrap(sentence, MAX_PASSAGE))
    return _packed(parts, " ", lambda passage, piece: USUAL_PASSAGE)


def _room_after(passage: str, piece: str) -> int:
    if len(passage) < FRAGMENT or passage.endswith(":") or LIST_ITEM.match(piece):
        return MAX_PASSAGE
    # A fragment without a full stop is likely to be the heading of what follows.
    afterthought = len(piece) < FRAGMENT and piece.endswith(".")
    return 0 if passage.endswith((".", "!")) and not afterthought else USUAL_PASSAGE


def _packed(pieces: Iterable[str], separator: str, room: Callable[[str, str], int]) -> Iterator[str]:
    """`room` gives the length that a passage may reach by taking the next piece."""
    passage = ""
    for piece in pieces:
        if passage and len(passage + separator + piece) > room(passage, piece):
            yield passage
            passage = ""
        passage += separator + piece if passage else piece
    if passage:
        yield passage
