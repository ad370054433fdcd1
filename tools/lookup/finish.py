"""Cutting what was read to a phone screen, and adding the sources, errata and cautions of what remains."""

from corpus.errata import Erratum, errata_at
from corpus.families import families
from corpus.sizes import size_data
from corpus.tables import tables
from tools.lookup.reader import Reader
from tools.lookup.results import Entry, Findings
from tools.results import Correction, Coupling, Notice, Reference, fits, notice
from tools.units import Quantity

# The length of an answer, counted in values. A sentence is as long as several.
ROOM = 28
SENTENCE = 4
MOST_GAPS = 2


def finished(findings: Findings, reader: Reader) -> Findings:
    gaps = reader.gaps[:MOST_GAPS]
    findings.warnings += gaps
    was_cut = _cut(findings) or gaps != reader.gaps
    if was_cut and notice("readings_cut") not in findings.warnings:
        findings.warnings.append(notice("readings_cut"))
    cells = [cell for entry in findings.entries for cell in entry.cells()]
    findings.references = [Reference.to_table(name) for name in dict.fromkeys(cell.table for cell in cells)]
    # That some of a table is lost matters only to whoever asked for all of it.
    touched = [erratum for erratum in _errata(findings) if erratum.used or not reader.names]
    findings.errata = [Correction.of(erratum.id) for erratum in touched]
    for entry in findings.entries:
        findings.assumptions += [found for found in _form_notices(entry) if found not in findings.assumptions]
    findings.warnings += [found for entry in findings.entries for found in _rigid_hub(entry, findings.shaft)][
        :1
    ]
    values = [
        value for cell in cells for value in (cell.value, cell.converted) if isinstance(value, Quantity)
    ]
    if reader.unit and not any(value.converts_to(reader.unit) for value in values):
        findings.warnings.append(notice("unit_not_given", unit=reader.unit))
    return findings


def _cut(findings: Findings) -> bool:
    """Drop the last property from every entry, and then the last entry, until the answer fits."""
    was_cut = False
    while _length(findings) > ROOM:
        names = [*dict.fromkeys(reading.property for entry in findings.entries for reading in entry.readings)]
        if len(names) > 1:
            for entry in findings.entries:
                entry.readings = [reading for reading in entry.readings if reading.property != names[-1]]
            findings.entries = [entry for entry in findings.entries if entry.readings]
        elif len(findings.entries) > 1:
            findings.entries.pop()
        else:
            break
        was_cut = True
    return was_cut


def _length(findings: Findings) -> float:
    cells = [cell for entry in findings.entries for cell in entry.cells()]
    notes = {tables()[cell.table].note for cell in cells} - {""}
    sentences = len(notes) + len({erratum.reason for erratum in _errata(findings)}) + len(findings.warnings)
    # Rows that say the same share a line, and a list of sizes is a line of its own.
    rows = {tuple((r.property, r.value) for r in e.readings) for e in findings.entries if not e.coupling}
    sized = [entry for entry in findings.entries if entry.coupling]
    values = sum(map(len, rows)) + sum(len(entry.readings) + 2 * bool(entry.sizes) for entry in sized)
    return values + 2 * len(findings.conditions) + SENTENCE * sentences


def _errata(findings: Findings) -> list[Erratum]:
    cells = [cell for entry in findings.entries for cell in entry.cells()]
    return list(dict.fromkeys(found for c in cells for found in errata_at(c.table, c.row, c.property)))


def _form_notices(entry: Entry) -> list[Notice]:
    """That the default form was read where another differs, or that a form has no table of its own."""
    if entry.coupling is None or not (family := families()[entry.coupling.family]).forms:
        return []
    if form := entry.coupling.form:
        lenders = {tables()[cell.table].forms for cell in entry.cells() if cell.table == family.forms[form]}
        return [notice("rated_as", form=form, other=forms[0]) for forms in lenders if form not in forms]
    for cell in entry.cells():
        values = {size_data(family.id, cell.row, form).cells.get(cell.property) for form in family.forms}
        if len(values - {None}) > 1 or cell.row == family.default_form:
            return [
                notice("default_form_read", coupling=Coupling(family=family.id, form=family.default_form))
            ]
    return []


def _rigid_hub(entry: Entry, shaft: Quantity | None) -> list[Notice]:
    """A shaft that is too thick for the flexible hub may still enter the size's rigid one."""
    too_thick = any(check.name == "max_bore" and not check.passed for check in entry.checks)
    if not (shaft and too_thick and entry.coupling and entry.coupling.size):
        return []
    family, size = families()[entry.coupling.family], entry.coupling.size
    for form in family.forms:
        bore = size_data(family.id, size, form).optional("rigid_max_bore")
        if bore and fits(shaft.to("mm"), bore):
            coupling = Coupling(family=family.id, size=size, form=form)
            return [notice("fits_rigid_hub", coupling=coupling, bore=Quantity(value=bore, unit="mm"))]
    return []
