"""What every format is read into, and the limits that hold for all of them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from corpus.ingest.documents import Refused

MAX_CHARACTERS = 2_000_000
MAX_HEADING = 120

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
_LIGATURE = re.compile("[\ufb00-\ufb06]")


@dataclass(frozen=True)
class Block:
    """A paragraph, a list item or a table's row."""

    text: str
    heading: str
    page: int | None


@dataclass
class Content:
    """A reader fills this from the top of a file to its end."""

    title: str = ""  # the first heading
    blocks: list[Block] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _heading: str = ""
    _heading_used: bool = True
    _characters: int = 0

    def add_heading(self, text: str) -> None:
        if not (text := _tidy(text)):
            return
        if len(text) > MAX_HEADING:  # a paragraph in a heading's style
            self.add(text)
            return
        # A heading with nothing under it is usually the parent of the next, which needs it to make sense.
        joined = text if self._heading_used else f"{self._heading} › {text}"
        self._heading, self._heading_used = joined if len(joined) <= MAX_HEADING else text, False
        self.title = self.title or text

    def add(self, text: str, page: int | None = None) -> None:
        self._characters += len(text)
        check_length(self._characters)
        text = _tidy(text)
        if any(map(str.isalnum, text)):
            self.blocks.append(Block(text, self._heading, page))
            self._heading_used = True

    def add_table(self, rows: Sequence[Sequence[str]]) -> None:
        for row in _labelled_rows([[_tidy(cell) for cell in row] for row in rows]):
            self.add(row)

    def finish(self) -> None:
        if not self._heading_used:
            self.add(self._heading)


def check_length(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise Refused("oversized", f"It has more than {MAX_CHARACTERS:,} characters of text. Split it.")


def _labelled_rows(rows: list[list[str]]) -> Iterator[str]:
    """Puts each column's name beside its cells, so that a row can be quoted alone."""
    header, *body = rows or [[]]
    # In two columns the first row is as likely to be a label and its value as a header.
    if len(header) <= 2 or not body:
        yield from (": ".join(filter(None, row)) for row in rows)
        return
    for row in body:
        cells = zip_longest(header, row, fillvalue="")
        yield "; ".join(f"{name}: {cell}" if name else cell for name, cell in cells if cell)


def _tidy(text: str) -> str:
    text = _LIGATURE.sub(lambda match: unicodedata.normalize("NFKC", match[0]), _INVISIBLE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", text).split())
