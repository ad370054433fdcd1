"""Every cell of the tables can be asked for."""

from collections import Counter

import pytest

from corpus.tables import properties
from tests.tools.lookup.asking import find
from tools.lookup.columns import columns_of, key_column, open_tables, resolve

each_table = pytest.mark.parametrize("table", open_tables().values(), ids=lambda table: table.id)


@each_table
def test_every_column_has_words_or_a_letter(table):
    worded = [name for name, known in properties().items() if known.words]
    reached = {column for name in worded for column in resolve(name, columns_of(table))}
    lettered = {column for column, described in table.columns.items() if described.symbol}
    # A table of codes has one column besides its key, and words of its own.
    by_table = set(table.columns) if table.words and len(table.columns) == 2 else set()
    assert set(table.columns) - reached - lettered - by_table <= {key_column(table)}


@each_table
def test_every_column_gives_its_first_and_last_cell(table):
    for row in (table.rows[0], table.rows[-1]):
        if table.family or key_column(table) == "form":
            size, form = (row.key, next(iter(table.forms), "")) if table.family else ("3", row.key)
            where = {"couplings": f"{table.family or table.product} {size} {form}".strip()}
        else:
            where = {"rows": [row.key]} if len(table.rows) > 1 else {}
        for column, cell in list(row.cells.items())[1:]:
            if cell is not None:
                entries = find(properties=column, table=table.id, **where).entries
                found = [
                    r for e in entries for r in e.readings if (r.table, r.property) == (table.id, column)
                ]
                assert [getattr(reading.value, "value", reading.value) for reading in found] == [cell]


def test_no_word_stands_for_two_properties():
    counts = Counter(word for known in properties().values() for word in known.words)
    assert [word for word, count in counts.items() if count > 1] == []
