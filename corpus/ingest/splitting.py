"""Packs a file's blocks into passages short enough to be quoted as an answer."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from corpus.ingest.blocks import Block

MAX_PASSAGE = 700
# One topic a passage is easier to find, so a full paragraph stands alone and only short ones are joined.
USUAL_PASSAGE = 450
SHORT_PASSAGE = 80

_SENTENCE_END = re.compile(r"(?<=[.!?;])(?<!\b\d\.) (?![a-zà-ú])")


def passages(blocks: Iterable[Block]) -> Iterator[Block]:
    """A passage never crosses a heading or a page, so that its citation is exact."""
    for (heading, page), group in groupby(blocks, lambda block: (block.heading, block.page)):
        pieces = (piece for block in group for piece in _pieces(block.text))
        yield from (Block(text, heading, page) for text in _packed(pieces, "\n"))


def _pieces(text: str) -> Iterable[str]:
    if len(text) <= MAX_PASSAGE:
        return [text]
    sentences = _SENTENCE_END.split(text)
    return _packed((part for sentence in sentences for part in textwrap.wrap(sentence, MAX_PASSAGE)), " ")


def _packed(pieces: Iterable[str], separator: str) -> Iterator[str]:
    passage = ""
    for piece in pieces:
        belongs_together = len(passage) < SHORT_PASSAGE or passage.endswith(":")
        if passage and len(passage + separator + piece) > (
            MAX_PASSAGE if belongs_together else USUAL_PASSAGE
        ):
            yield passage
            passage = ""
        passage += separator + piece if passage else piece
    if passage:
        yield passage
