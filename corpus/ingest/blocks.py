"""What every format is read into, and the limits that hold for all of them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from corpus.ingest.documents import Refused

MAX_CHARACTERS = 2_000_000
MAX_HEADING = 120
UNMARKED_LEVEL = 10  # of a heading that only looks like one: below all that are marked

LIST_ITEM = re.compile(r"([-•*▪●]|\d+[.)])\s")

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
_LIGATURE = re.compile("[\ufb00-\ufb06]")


@dataclass(frozen=True)
class Block:
    """A paragraph, a list item or a table's row."""

    text: str
    headings: tuple[str, ...]  # outermost first
    page: int | None


class Content:
    """A reader fills this from the top of a file to its end."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.warnings: list[str] = []
        self._headings: dict[int, str] = {}  # those in force, by level
        self._bare_heading: Block | None = None  # the last heading, until something stands under it
        self._characters = 0

    @property
    def title(self) -> str:
        """The first heading, or the first line if it is as short as one."""
        first = self.blocks[0]
        return first.headings[0] if first.headings else first.text if len(first.text) <= MAX_HEADING else ""

    def add_heading(self, text: str, level: int, page: int | None = None) -> None:
        text = _tidy(text)
        if not text or len(text) > MAX_HEADING:  # a paragraph in a heading's style
            self.add(text, page)
            return
        if level <= max(self._headings, default=level):
            self.end_section()
        self._headings = {above: heading for above, heading in self._headings.items() if above < level}
        self._bare_heading = Block(text, tuple(self._headings.values()), page)
        self._headings[level] = text

    def add(self, text: str, page: int | None = None) -> None:
        self._characters += len(text)
        check_length(self._characters)
        text = _tidy(text)
        if any(map(str.isalnum, text)):
            self.blocks.append(Block(text, tuple(self._headings.values()), page))
            self._bare_heading = None

    def add_table(self, rows: Sequence[Sequence[str]]) -> None:
        for row in _labelled_rows([[_tidy(cell) for cell in row] for row in rows]):
            self.add(row)

    def end_section(self) -> None:
        """A heading with nothing under it is kept as text."""
        if self._bare_heading:
            self.blocks.append(self._bare_heading)
            self._bare_heading = None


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
