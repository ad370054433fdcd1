"""Wording the rows of tables that are about no size: DIN couplings, greases, materials, codes."""

from itertools import groupby

from assistant.reply import Card, Fact
from assistant.wording import lookup_values as values
from assistant.wording.cards import capitalised, distinct
from assistant.wording.lookup_values import entry_card, led_by_first, table_of, term
from assistant.wording.speaker import Speaker
from corpus.tables import properties
from tools.lookup.columns import key_column
from tools.lookup.results import Entry, Reading
from tools.units import Quantity


def rows_card(rows: list[Entry], say: Speaker) -> Card:
    """Several tables get a line each."""
    by_title = {
        title: list(entries)
        for title, entries in groupby(rows, key=lambda row: table_of(row.readings[0]).title[say.language])
    }
    if len(by_title) > 1:
        return led_by_first([_table_fact(title, entries, say) for title, entries in by_title.items()])
    [title], first = by_title, rows[0].readings[0]
    if len(rows) == 1:
        return entry_card(title if first.up_to else f"{title}, {_row_name(first, say)}", rows[0], say)
    facts = row_facts(rows, say)
    return led_by_first(facts) if len(facts) == 1 else Card(headline=title, facts=facts)


def _table_fact(title: str, rows: list[Entry], say: Speaker) -> Fact:
    if rows[0].readings[0].up_to:
        return Fact(label=title, value="; ".join(values.phrases(rows[0], say)))
    return Fact(label=title, value="; ".join(f"{f.label} → {f.value}" for f in row_facts(rows, say)))


def row_facts(rows: list[Entry], say: Speaker) -> list[Fact]:
    """Rows that say the same share a line."""
    names: dict[str, list[str]] = {}
    for entry in rows:
        first = entry.readings[0]
        bare = len(table_of(first).columns) == 2
        text = values.value(first, say) if bare else "; ".join(values.phrases(entry, say))
        names.setdefault(text, []).append(_row_name(first, say))
    return [Fact(label=capitalised("; ".join(distinct(found))), value=text) for text, found in names.items()]


def _row_name(reading: Reading, say: Speaker) -> str:
    table = table_of(reading)
    column = key_column(table)
    if properties()[column].text:
        return term(reading.row, say)
    shaft = Quantity(value=float(reading.row), unit=table.columns[column].unit)
    return f"{properties()[column].name[say.language]} {say.quantity(shaft)}"
