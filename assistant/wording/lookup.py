"""Wording what a look-up found."""

from assistant.reply import Card, Fact
from assistant.wording.cards import distinct
from assistant.wording.speaker import Speaker
from corpus.tables import Table, properties, tables, terms
from tools.lookup.columns import key_column, property_id
from tools.lookup.results import Entry, Findings, Reading
from tools.results import Coupling
from tools.units import Quantity

MOST_IN_HEADLINE = 2


def look_up_card(result: Findings, say: Speaker) -> Card:
    couplings = [entry for entry in result.entries if entry.coupling]
    rows = [entry for entry in result.entries if not entry.coupling]
    if result.pick:
        card = _search_card(result, couplings, say)
    elif len(couplings) == 1:
        card = _entry_card(_subject(couplings[0], say), couplings[0], say)
    elif couplings:
        card = _comparison_card(couplings, say)
    elif len(rows) == 1:
        card, rows = _entry_card(_row_heading(rows[0], say), rows[0], say), []
    else:
        card = Card(headline=" · ".join(distinct(_table(e.readings[0]).title[say.language] for e in rows)))
    card.facts += _row_facts(rows, say)
    if not result.pick:
        _add_verdicts(card, result, say)
        card.facts += [_sizes_fact(entry, say) for entry in couplings if entry.sizes]
    notes = [_table(reading).note for entry in result.entries for reading in entry.readings]
    card.lines += [_term(note, say) for note in distinct(notes) if note]
    return card


def _entry_card(subject: str, entry: Entry, say: Speaker) -> Card:
    """The first values stand in the headline; a longer answer is a list under the subject's name."""
    if len(entry.readings) <= MOST_IN_HEADLINE:
        return Card(headline=f"{subject}: {_phrases(entry.readings, say)}")
    first, *others = entry.readings
    return Card(headline=f"{subject}: {_phrases([first], say)}", facts=_facts(others, say))


def _comparison_card(entries: list[Entry], say: Speaker) -> Card:
    """A line for each property, with every coupling's value on it."""
    facts = []
    for name in distinct(reading.property for entry in entries for reading in entry.readings):
        pairs = [(e, reading) for e in entries for reading in e.readings if reading.property == name]
        labels = distinct(_label(reading, say) for _, reading in pairs)
        label = labels[0] if len(labels) == 1 else properties()[name].name[say.language]
        notes = distinct(_note(reading, say) for _, reading in pairs)
        shared = len(notes) == 1
        values = [
            f"{_subject(entry, say)} = {_value(reading, say)}{'' if shared else _note(reading, say)}"
            for entry, reading in pairs
        ]
        facts.append(Fact(label=_capital(label + (notes[0] if shared else "")), value="; ".join(values)))
    return Card(headline=f"{facts[0].label}: {facts[0].value}", facts=facts[1:])


def _search_card(result: Findings, entries: list[Entry], say: Speaker) -> Card:
    best, others = entries[0], entries[1:]
    assert best.coupling
    scope = say("lookup.coupling") if others else say("lookup.family", family=best.coupling.family)
    wanted = _wanted(result, say)
    if not best.fits:
        lines = [say("lookup.nearest", subject=_subject(e, say), values=_phrases(e.readings, say)) for e in entries]
        return Card(headline=say("lookup.none_fits", scope=scope, wanted=wanted), lines=lines)
    question = say(f"lookup.{result.pick}", scope=scope) + (f" {wanted}" if wanted else "")
    card = Card(headline=f"{_capital(question)}: {_subject(best, say)}", facts=_facts(best.readings, say))
    if others:
        fitting = [entry for entry in entries if entry.fits]
        card.facts = [Fact(label=_subject(e, say), value=_phrases(e.readings, say, brief=True)) for e in fitting]
        if missed := [e.coupling.family for e in others if e.coupling and not e.fits]:
            card.lines.append(say("lookup.families_missed", families=missed))
    elif rest := [size for size in best.sizes if size != best.coupling.size]:
        card.lines.append(say("lookup.also_fit", sizes=_size_list(best.coupling.family, rest, say)))
    return card


def _wanted(result: Findings, say: Speaker) -> str:
    parts = [say("lookup.for_shaft", shaft=result.shaft)] if result.shaft else []
    for condition in result.conditions:
        known = properties().get(property_id(condition.property))
        name = known.name[say.language] if known else condition.property
        parts.append(say(f"lookup.{condition.relation}", name=name, limit=condition.limit))
    return say.join(parts)


def _add_verdicts(card: Card, result: Findings, say: Speaker) -> None:
    """Named sizes that were put to a test get a yes or a no, which leads when there is only one."""
    verdicts = [
        say("lookup.fits" if entry.fits else "lookup.fails", subject=_subject(entry, say), wanted=_wanted(result, say))
        for entry in result.entries
        if entry.checks
    ]
    if len(verdicts) == len(result.entries) == 1:
        card.headline, card.facts = verdicts[0], _facts(result.entries[0].readings, say)
    else:
        card.lines += verdicts


def _row_facts(rows: list[Entry], say: Speaker) -> list[Fact]:
    """Rows that say the same share a line."""
    names: dict[str, list[str]] = {}
    for entry in rows:
        first, *others = entry.readings
        bare = not others and len(_table(first).columns) == 2
        text = _value(first, say) if bare else _phrases(entry.readings, say)
        names.setdefault(text, []).append(_row_name(first, say))
    return [Fact(label=_capital("; ".join(distinct(found))), value=text) for text, found in names.items()]


def _row_heading(entry: Entry, say: Speaker) -> str:
    first = entry.readings[0]
    title = _table(first).title[say.language]
    return title if first.up_to else f"{title}, {_row_name(first, say)}"


def _row_name(reading: Reading, say: Speaker) -> str:
    table = _table(reading)
    column = key_column(table)
    if properties()[column].text:
        return _term(reading.row, say)
    value = Quantity(value=float(reading.row), unit=table.columns[column].unit)
    return f"{properties()[column].name[say.language]} {say.quantity(value)}"


def _sizes_fact(entry: Entry, say: Speaker) -> Fact:
    assert entry.coupling
    label = say("lookup.sizes", count=len(entry.sizes), family=entry.coupling.family)
    return Fact(label=label, value=_size_list(entry.coupling.family, entry.sizes, say))


def _size_list(family: str, sizes: list[str], say: Speaker) -> str:
    """The first size in full and the others bare, parted so that decimal commas stay readable."""
    first = say.coupling(Coupling(family=family, size=sizes[0]))
    return " · ".join([first, *(size.replace(".", say.number(0.5)[1]) for size in sizes[1:])])


def _subject(entry: Entry, say: Speaker) -> str:
    assert entry.coupling
    variants = distinct(_table(reading).variant for reading in entry.readings)
    return " ".join([say.coupling(entry.coupling), *(_term(name, say) for name in variants if name)])


def _facts(readings: list[Reading], say: Speaker) -> list[Fact]:
    return [Fact(label=_capital(_label(r, say)), value=_value(r, say) + _note(r, say)) for r in readings]


def _phrases(readings: list[Reading], say: Speaker, brief: bool = False) -> str:
    return "; ".join(
        f"{_label(r, say, brief)} = {_value(r, say)}{'' if brief else _note(r, say)}" for r in readings
    )


def _label(reading: Reading, say: Speaker, brief: bool = False) -> str:
    name = properties()[reading.property].name[say.language]
    symbol = _table(reading).columns[reading.property].symbol
    return f"{name} {symbol}" if symbol and not brief else name


def _value(reading: Reading, say: Speaker) -> str:
    if isinstance(reading.value, str):
        text = _term(reading.value, say)
    else:
        text = say.quantity(reading.value) + (f" ({say.quantity(reading.converted)})" if reading.converted else "")
    return say("lookup.range", low=text, high=_value(reading.up_to, say)) if reading.up_to else text


def _note(reading: Reading, say: Speaker) -> str:
    if reading.key_factor:
        return f" ({say('lookup.other_key', factor=reading.key_factor)})"
    note = _table(reading).columns[reading.property].note
    return f" ({_term(note, say)})" if note else ""


def _table(reading: Reading) -> Table:
    return tables()[reading.table]


def _term(text: str, say: Speaker) -> str:
    return terms()[text][say.language] if text in terms() else text


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]
