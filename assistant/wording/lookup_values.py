"""Wording the values of one entry: their labels, their figures and what qualifies them."""

from assistant.reply import Card, Fact
from assistant.wording.cards import capitalised
from assistant.wording.speaker import Speaker
from corpus.tables import Table, properties, tables, terms
from tools.lookup.results import Entry, Reading
from tools.units import Quantity

MOST_IN_HEADLINE = 2


def subject(entry: Entry, say: Speaker) -> str:
    assert entry.coupling
    variant = _common_variant(entry)
    return say.coupling(entry.coupling) + (f" {term(variant, say)}" if variant else "")


def led_by_first(lines: list[Fact]) -> Card:
    return Card(headline=f"{lines[0].label}: {lines[0].value}", facts=lines[1:])


def entry_card(heading: str, entry: Entry, say: Speaker) -> Card:
    """The first values stand in the headline; a longer answer is a list under it."""
    found = phrases(entry, say)
    if len(found) <= MOST_IN_HEADLINE:
        return Card(headline=f"{heading}: {'; '.join(found)}")
    return Card(headline=f"{heading}: {found[0]}", facts=facts(entry, say)[1:])


def facts(entry: Entry, say: Speaker) -> list[Fact]:
    return [
        Fact(label=capitalised(label(reading, say)), value=value(reading, say) + note(entry, reading, say))
        for reading in entry.readings
    ]


def phrases(entry: Entry, say: Speaker) -> list[str]:
    return [f"{label(r, say)} = {value(r, say)}{note(entry, r, say)}" for r in entry.readings]


def brief(entry: Entry, say: Speaker) -> str:
    """Without letters and notes, to stand among other families' lines."""
    return "; ".join(f"{name(reading, say)} = {value(reading, say)}" for reading in entry.readings)


def name(reading: Reading, say: Speaker) -> str:
    return properties()[reading.property].name[say.language]


def label(reading: Reading, say: Speaker) -> str:
    return f"{name(reading, say)} {table_of(reading).columns[reading.property].symbol}".rstrip()


def value(reading: Reading, say: Speaker) -> str:
    last = reading.up_to or reading
    text = _span(reading.value, last.value, say)
    if reading.converted and last.converted:
        text += f" ({_span(reading.converted, last.converted, say)})"
    return text


def note(entry: Entry, reading: Reading, say: Speaker) -> str:
    table = table_of(reading)
    own = term(table.columns[reading.property].note, say)
    parts = [say("lookup.other_key", factor=reading.key_factor) if reading.key_factor else own]
    if not _common_variant(entry):
        parts.append(term(table.variant, say))
    return f" ({text})" if (text := "; ".join(filter(None, parts))) else ""


def table_of(reading: Reading) -> Table:
    return tables()[reading.table]


def term(text: str, say: Speaker) -> str:
    return terms()[text][say.language] if text in terms() else text


def _span(low: Quantity | str, high: Quantity | str, say: Speaker) -> str:
    last = term(high, say) if isinstance(high, str) else say.quantity(high)
    if low == high:
        return last
    return say("lookup.range", low=term(low, say) if isinstance(low, str) else low.value, high=last)


def _common_variant(entry: Entry) -> str:
    """The variant that every value belongs to. Otherwise each value names its own."""
    variants = {table_of(reading).variant for reading in entry.readings}
    return variants.pop() if len(variants) == 1 else ""
