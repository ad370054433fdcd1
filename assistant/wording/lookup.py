"""Wording what a look-up found."""

from assistant.reply import Card, Fact
from assistant.wording import lookup_values as values
from assistant.wording.cards import capitalised, distinct
from assistant.wording.lookup_rows import row_facts, rows_card
from assistant.wording.lookup_values import entry_card, led_by_first, subject, table_of, term
from assistant.wording.speaker import Speaker
from corpus.families import families
from corpus.tables import properties
from tools.lookup.results import Entry, Findings
from tools.results import Coupling
from tools.units import Quantity

MOST_SIZES_AT_AN_END = 3


def look_up_card(result: Findings, say: Speaker) -> Card:
    couplings = [entry for entry in result.entries if entry.coupling]
    rows = [entry for entry in result.entries if not entry.coupling]
    if not couplings:
        card = rows_card(rows, say)
    elif searched := [entry for entry in couplings if entry.searched]:
        card = _search_card(result, searched, say)
        card.facts += [_line(entry, say) for entry in couplings if not entry.searched] + row_facts(rows, say)
    else:
        card = _couplings_card(result, couplings, say)
        card.facts += row_facts(rows, say)
    card.lines += _table_notes(result, say)
    return card


def _table_notes(result: Findings, say: Speaker) -> list[str]:
    """Among several families, a note says whose it is."""
    several = len({entry.coupling.family for entry in result.entries if entry.coupling}) > 1
    shown = [entry for entry in result.entries if entry.fits or not (result.pick and several)]
    notes = []
    for table in (table_of(reading) for entry in shown for reading in entry.readings):
        if table.note:
            owner = table.family or table.product
            notes.append((f"{families()[owner].name}: " if several and owner else "") + term(table.note, say))
    return distinct(notes)


def _couplings_card(result: Findings, entries: list[Entry], say: Speaker) -> Card:
    """A verdict leads, or else a family's list of sizes or forms, or else the first value."""
    alone = len(entries) == 1
    facts = values.facts(entries[0], say) if alone else _comparison(entries, say)
    listings = [fact for entry in entries for fact in _listings(entry, say)]
    if any(entry.checks for entry in entries):
        return Card(headline=_verdict(result, entries, say), facts=facts)
    if listings or not alone:
        return led_by_first(listings + facts)
    card = entry_card(subject(entries[0], say), entries[0], say)
    card.lines += _ends(entries[0], say)
    return card


def _comparison(entries: list[Entry], say: Speaker) -> list[Fact]:
    """A line for each property, with every coupling's value on it."""
    facts = []
    for name in distinct(reading.property for entry in entries for reading in entry.readings):
        pairs = [(e, reading) for e in entries for reading in e.readings if reading.property == name]
        labels = distinct(values.label(reading, say) for _, reading in pairs)
        label = labels[0] if len(labels) == 1 else values.name(pairs[0][1], say)
        notes = [values.note(entry, reading, say) for entry, reading in pairs]
        if len(set(notes)) == 1:
            label, notes = label + notes[0], [""] * len(pairs)
        texts = [values.value(reading, say) + note for (_, reading), note in zip(pairs, notes, strict=True)]
        if len(set(texts)) == 1 and len(texts) == len(entries):
            text = say("lookup.in_both" if len(texts) == 2 else "lookup.in_all", value=texts[0])
        else:
            text = "; ".join(f"{subject(e, say)} = {text}" for (e, _), text in zip(pairs, texts, strict=True))
        facts.append(Fact(label=capitalised(label), value=text))
    return facts


def _ends(entry: Entry, say: Speaker) -> list[str]:
    """Which sizes stand at the two ends, where a single range was asked for."""
    low, *others = entry.readings
    if others or not (entry.coupling and low.up_to and isinstance(low.value, Quantity)):
        return []
    if max(len(low.sizes), len(low.up_to.sizes)) > MOST_SIZES_AT_AN_END:
        return []
    lowest, highest = (_size_list(entry.coupling.family, end.sizes, say) for end in (low, low.up_to))
    return [say("lookup.ends", lowest=lowest, highest=highest)]


def _search_card(result: Findings, entries: list[Entry], say: Speaker) -> Card:
    best, others = entries[0], entries[1:]
    assert best.coupling
    scope = say("lookup.coupling") if others else say("lookup.family", family=best.coupling.family)
    wanted = _wanted(result, say)
    if not best.fits:
        lines = [say("lookup.nearest", subject=subject(best, say), values=values.brief(best, say))]
        return Card(headline=say("lookup.none_fits", scope=scope, wanted=wanted), lines=lines)
    question = f"{say(f'lookup.{result.pick}', scope=scope)} {wanted}".rstrip()
    card = Card(headline=f"{capitalised(question)}: {subject(best, say)}", facts=values.facts(best, say))
    if others:
        card.facts = [_line(entry, say) for entry in entries if entry.fits]
        if missed := distinct(e.coupling.family for e in others if e.coupling and not e.fits):
            card.lines.append(say("lookup.families_missed", families=missed))
    elif rest := [size for size in best.sizes if size != best.coupling.size]:
        card.lines.append(say("lookup.also_fit", sizes=_size_list(best.coupling.family, rest, say)))
    return card


def _line(entry: Entry, say: Speaker) -> Fact:
    return Fact(label=subject(entry, say), value=values.brief(entry, say))


def _wanted(result: Findings, say: Speaker) -> str:
    parts = [say("lookup.for_shaft", shaft=result.shaft)] if result.shaft else []
    for condition in result.conditions:
        known = properties().get(condition.property)
        name = known.name[say.language] if known else condition.property
        parts.append(say(f"lookup.{condition.relation}", name=name, limit=condition.limit))
    return say.join(parts)


def _verdict(result: Findings, entries: list[Entry], say: Speaker) -> str:
    """A yes or a no for the named sizes that were put to a test."""
    wanted = _wanted(result, say)
    if result.conditions:  # "will do with a torque of" would read as a statement about the size
        wanted = say("lookup.in_place", wanted=wanted)
    if len(entries) == 1:
        key = "lookup.fits" if entries[0].fits else "lookup.fails"
        return say(key, subject=subject(entries[0], say), wanted=wanted)
    fitting = [subject(entry, say) for entry in entries if entry.checks and entry.fits]
    return say("lookup.verdicts" if fitting else "lookup.no_verdicts", couplings=fitting, wanted=wanted)


def _listings(entry: Entry, say: Speaker) -> list[Fact]:
    assert entry.coupling
    family, facts = entry.coupling.family, []
    if entry.forms:
        label = say("lookup.forms", count=len(entry.forms), family=family)
        facts.append(Fact(label=label, value=" · ".join(entry.forms)))
    if entry.sizes:
        label = say("lookup.sizes", count=len(entry.sizes), family=family)
        facts.append(Fact(label=label, value=_size_list(family, entry.sizes, say)))
    return facts


def _size_list(family: str, sizes: list[str], say: Speaker) -> str:
    """The first size in full and the others bare, parted so that decimal commas stay readable."""
    first = say.coupling(Coupling(family=family, size=sizes[0]))
    return " · ".join([first, *(size.replace(".", say.number(0.5)[1]) for size in sizes[1:])])
