"""Recognises an operator's copy of one of our five documents, so that its misprints are not quoted."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from corpus.errata import errata
from corpus.families import source_titles
from corpus.ingest.documents import Document
from corpus.tables import tables

# A copy has this share of its source's table rows, counting the rows with enough figures to be told apart.
SHARED_ROWS = 0.4
ROW_FIGURES = 4
# A passage is a table when numbers are this share of its words. Prose stays well below it.
TABLE_NUMBERS = 0.3

_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_TELLING = re.compile(r"[A-Z] ?\d|(\d[.,]?){4}|\d.*\s.*\d|^[A-Z]{2,}$")


def source_copied(texts: Iterable[str]) -> str | None:
    """The source whose tables these passages hold, whatever the file's name or format."""
    passages = [set(map(_digits, _NUMBER.findall(text))) for text in texts]
    passages = [figures for figures in passages if len(figures) >= ROW_FIGURES]
    for source, rows in _table_rows().items():
        if sum(any(row <= figures for figures in passages) for row in rows) >= SHARED_ROWS * len(rows):
            return source
    return None


def quotable(document: Document) -> list[int]:
    """The positions of the passages that may be quoted.

    Of an original, that leaves out the tables, which we hold with corrections, and each known misprint.
    """
    if document.original_of is None:
        return list(range(document.passages))
    misprints = _misprints(document.original_of)
    return [
        position
        for position, excerpt in enumerate(document.excerpts)
        if not _is_table(excerpt.text) and not any(misprint.search(excerpt.text) for misprint in misprints)
    ]


@cache
def _table_rows() -> dict[str, list[set[str]]]:
    """The figures in each row of each source's tables."""
    rows: defaultdict[str, list[set[str]]] = defaultdict(list)
    for table in tables().values():
        for row in table.rows if table.source in source_titles() else ():
            figures = {_digits(f"{cell:f}") for cell in row.cells.values() if isinstance(cell, float)}
            if sum(len(digits) > 1 for digits in figures) >= ROW_FIGURES:
                rows[table.source].append(figures)
    return rows


def _digits(number: str) -> str:
    """The significant digits, which are the same in 3.600, 3,600 and 3600."""
    return re.sub(r"\D", "", number).strip("0")


def _is_table(text: str) -> bool:
    return len(_NUMBER.findall(text)) >= max(6, TABLE_NUMBERS * len(text.split()))


@cache
def _misprints(source: str) -> list[re.Pattern[str]]:
    """A plain word or a short number stands in too many innocent passages to be looked for."""
    printed = {
        erratum.printed
        for erratum in errata().values()
        if erratum.source == source and erratum.printed != erratum.used and _TELLING.search(erratum.printed)
    }
    # Errata are written with decimal points and no thousands' separators, unlike the documents.
    spellings = ("[., ]?".join(map(re.escape, re.sub(r"[., ]", "", text))) for text in printed)
    return [re.compile(rf"(?<!\w){spelling}(?!\w)") for spelling in spellings]
