"""Tables whose rows are not a family's sizes: DIN couplings, greases, materials, codes."""

import re
from collections.abc import Sequence

from corpus.tables import Row, Table, terms
from corpus.text import fold
from tools.errors import NotCovered
from tools.lookup.arguments import LookUp
from tools.lookup.columns import columns_of, key_column, resolve
from tools.lookup.reader import Reader
from tools.lookup.results import Entry, Findings
from tools.lookup.search import checks
from tools.lookup.subjects import row_subject
from tools.results import fits, notice
from tools.units import Quantity

SHAFT_COLUMN = "nominal_shaft"
MOST_SHAFT_ROWS = 3


def answers(table: Table, name: str) -> bool:
    return bool(resolve(name, columns_of(table)))


def read_rows(
    table: Table, names: Sequence[str], arguments: LookUp, reader: Reader, findings: Findings
) -> None:
    """Add the rows that `arguments` pick. A table by shaft diameter, with none picked, gives its ranges."""
    key, *others = table.columns
    names = [name for name in names if name != key and name not in ("data_sheet", "overview")] or others
    if key != SHAFT_COLUMN:
        rows = _named_rows(table, arguments.rows)
    elif shafts := _shafts(arguments):
        rows = [row for shaft in shafts for row in _rows_for_shaft(table, shaft, findings)]
    elif arguments.conditions:
        rows = list(table.rows)
    else:
        subjects = [row_subject(table, row) for row in table.rows]
        findings.entries.append(Entry(readings=reader.spans(subjects, [key, *names])))
        return
    conditions = LookUp(conditions=arguments.conditions)
    subjects = [row_subject(table, row) for row in rows]
    tried = [(subject, checks(subject, conditions, reader)) for subject in subjects]
    kept = [subject for subject, found in tried if found is not None and all(c.passed for c in found)]
    if not kept:
        raise NotCovered("no_row_fits")
    if key == SHAFT_COLUMN and len(kept) > MOST_SHAFT_ROWS:
        kept = kept[:MOST_SHAFT_ROWS]
        findings.warnings.append(notice("readings_cut"))
    findings.entries += [Entry(readings=reader.read(subject, names)) for subject in kept]


def _named_rows(table: Table, texts: Sequence[str]) -> list[Row]:
    """The rows named by key or, failing that, by a word of theirs. With no match, all of them."""
    wanted = [fold(text).strip() for text in texts]
    by_key = [row for row in table.rows if fold(row.key) in wanted]
    by_word = [
        row
        for row in table.rows
        if any(re.search(rf"\b{re.escape(word)}\b", text) for word in _words(row) for text in wanted)
    ]
    return by_key or _fully_named(by_word, wanted) or by_word or list(table.rows)


def _fully_named(rows: Sequence[Row], texts: Sequence[str]) -> list[Row]:
    """For each text, the row with the longest name that it spells out: one word may suit several rows."""
    found = []
    for text in texts:
        said = set(re.findall(r"\w+", text))
        names = [
            (name, row)
            for row in rows
            if (term := terms().get(row.key))
            for language in (term.pt, term.en)
            if (name := set(re.findall(r"\w{3,}", fold(language)))) <= said
        ]
        if not names:
            return []
        found.append(max(names, key=lambda pair: len(pair[0]))[1])
    return found


def _words(row: Row) -> list[str]:
    texts = [cell for cell in row.cells.values() if isinstance(cell, str)]
    known = [terms()[text] for text in texts if text in terms()]
    return [fold(word) for word in texts + [w for term in known for w in (term.pt, term.en, *term.words)]]


def _shafts(arguments: LookUp) -> list[Quantity]:
    numbers = [
        match[0] for text in arguments.rows if (match := re.match(r"\d{1,6}(?:[.,]\d+)?", text.strip()))
    ]
    keyed = [Quantity(value=float(number.replace(",", ".")), unit="mm") for number in numbers]
    return [arguments.shaft] if arguments.shaft else keyed


def _rows_for_shaft(table: Table, shaft: Quantity, findings: Findings) -> list[Row]:
    """The shaft's own row or, since nothing is interpolated, the rows on either side."""
    column, diameter = key_column(table), shaft.to("mm")
    below = [row for row in table.rows if fits(row.number(column), diameter)]
    above = [row for row in table.rows if fits(diameter, row.number(column))]
    if not below or not above:
        first, last = (Quantity(value=table.rows[end].number(column), unit="mm") for end in (0, -1))
        raise NotCovered("shaft_off_table", shaft=shaft, first=first, last=last)
    if below[-1] is above[0]:
        return [above[0]]
    if all(warning.code != "between_rows" for warning in findings.warnings):
        findings.warnings.append(notice("between_rows", shaft=shaft))
    return [below[-1], above[0]]
