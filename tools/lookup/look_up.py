"""The one tool that reads every table, driven by the tables' own descriptions."""

from collections.abc import Iterator

from corpus.errata import errata_at
from corpus.families import Family, families
from corpus.sizes import size_data
from corpus.tables import Table, properties
from tools.couplings import find_family
from tools.errors import MissingInput, NotCovered, require_positive
from tools.lookup.arguments import LookUp
from tools.lookup.columns import find_table, key_column, open_tables
from tools.lookup.reader import Reader
from tools.lookup.results import Entry, Findings, Reading
from tools.lookup.rows import answers, read_rows
from tools.lookup.search import checks, choose_pick, criteria, search
from tools.lookup.subjects import Subject, is_list, product_tables, size_subjects
from tools.results import Correction, Coupling, Reference, notice
from tools.units import Quantity

MOST_READINGS = 24  # what a phone screen holds


def look_up(arguments: LookUp) -> Findings:
    """Read catalog data: a value, a data sheet, a comparison, a family's range or a reverse search.

    Name sizes in `couplings` to read them. Name families alone (or none, for all) with `shaft`,
    `conditions` or `pick` to find a size. Not for sizing from power and speed.
    """
    require_positive(shaft=arguments.shaft)
    reader, findings = Reader(arguments), Findings()
    table = find_table(arguments.table) if arguments.table else None
    if lists := _lists(arguments, table, reader.names):
        for listed in lists:
            names = [name for name in reader.names if table or answers(listed, name)]
            read_rows(listed, names, arguments, reader, findings)
    else:
        _read_couplings(arguments, table, reader, findings)
    findings.entries = [entry for entry in findings.entries if entry.readings]
    if not findings.entries:
        raise NotCovered(reader.gaps[0].code, **reader.gaps[0].values)
    findings.warnings += reader.gaps
    return _finished(findings, reader.unit)


def describe_tables() -> str:
    """The ids that `look_up` takes, for a model's manual."""
    offered = open_tables().values()
    columns = {column for table in offered for column in list(table.columns)[1:]}
    names = [
        name
        for name, known in properties().items()
        if known.words and (name in columns or columns.intersection(known.related))
    ]
    special = [
        f"{table.id} (rows by {key_column(table)})"
        for table in offered
        if table.general or table.variant or (table.product and is_list(table))
    ]
    return f"properties: {', '.join(names)}.\ntables (others are found by property): {', '.join(special)}."


def _lists(arguments: LookUp, table: Table | None, names: list[str]) -> list[Table]:
    """The tables to read row by row, when the question is about no coupling."""
    if table:
        return [table] if table.general or (table.product and is_list(table)) else []
    if arguments.couplings:
        return []
    holders = [other for other in open_tables().values() if any(answers(other, name) for name in names)]
    own = [name for name in names if all(other.general for other in holders if answers(other, name))]
    return [other for other in holders if any(answers(other, name) for name in own)]


def _read_couplings(arguments: LookUp, table: Table | None, reader: Reader, findings: Findings) -> None:
    searching = bool(arguments.shaft or arguments.conditions or arguments.pick)
    if searching:
        findings.shaft, findings.conditions = arguments.shaft, arguments.conditions
    to_search = []
    for coupling in arguments.couplings or _implied_couplings(arguments, table, reader.names, searching):
        family = find_family(coupling.family)
        own_table = table if table and family.id in (table.family, table.product) else None
        if table and table.variant and not own_table:
            raise NotCovered("variant_of_other", family=family.id, other=table.family)
        subjects = size_subjects(family, coupling, reader.names + criteria(arguments), own_table)
        if searching and coupling.size is None:
            to_search.append(subjects)
        else:
            _read_coupling(family, subjects, arguments, reader, findings)
    if to_search:
        findings.pick = choose_pick(arguments)
        findings.entries = search(to_search, arguments, reader) + findings.entries


def _implied_couplings(arguments: LookUp, table: Table | None, names: list[str], searching: bool) -> list[Coupling]:
    if table:
        field = "size" if table.family else "form"
        picked = [{field: row} for row in arguments.rows] or [{}]
        return [Coupling(family=str(table.family or table.product), **row) for row in picked]
    if searching or not names:
        return [Coupling(family=family) for family in families()]
    holders = {t.family or t.product for t in open_tables().values() if any(answers(t, name) for name in names)}
    if len(holders) != 1:
        raise MissingInput("coupling")
    return [Coupling(family=str(holders.pop()))]


def _read_coupling(
    family: Family, subjects: list[Subject], arguments: LookUp, reader: Reader, findings: Findings
) -> None:
    """Add one size's values, or a whole family's ranges, then the lists that were asked for with them."""
    subject, whole_family = subjects[0], len(subjects) > 1
    assert subject.coupling
    lists = [table for table in product_tables(family, subject.form) if is_list(table)]
    asked = criteria(arguments) + [name for name in reader.names if name != "size"]
    if arguments.pick == "lightest":
        asked.append("mass")
    names = [name for name in asked if subject.find(name) or not any(answers(table, name) for table in lists)]
    if not asked:
        names = _default_names(subject, whole_family)
    if whole_family:
        entry = Entry(
            coupling=subject.coupling.model_copy(update={"size": None}),
            readings=reader.spans(subjects, names),
            sizes=[] if asked and "size" not in reader.names else family.sizes(),
        )
    else:
        found = checks(subject, arguments, reader) or []
        entry = Entry(coupling=subject.coupling, readings=reader.read(subject, names), checks=found)
    findings.entries.append(entry)
    for table in lists:
        if listed := [name for name in asked if answers(table, name)]:
            read_rows(table, listed, LookUp(rows=arguments.rows), reader, findings)


def _default_names(subject: Subject, whole_family: bool) -> list[str]:
    if subject.table and "rated_torque" not in subject.table.columns:
        return [column for column in list(subject.table.columns)[1:] if whole_family or subject.find(column)]
    if whole_family:
        return ["overview"]
    # A size that is missing from the ratings has only what its one table gives.
    rated = subject.find("data_sheet")
    return ["data_sheet"] if rated else [column for column in subject.columns if subject.find(column)][:6]


def _finished(findings: Findings, unit: str | None) -> Findings:
    """`findings` cut to a readable length, with the sources, errata and assumptions of what remains."""
    sized = [entry for entry in findings.entries if entry.coupling]
    each = MOST_READINGS // max(len(sized), 1)
    if any(len(entry.readings) > each for entry in sized):
        findings.warnings.append(notice("readings_cut"))
        for entry in sized:
            del entry.readings[each:]
    cells = [cell for entry in findings.entries for cell in _cells(entry)]
    findings.references = [Reference.to_table(name) for name in dict.fromkeys(cell.table for cell in cells)]
    touched = [erratum.id for cell in cells for erratum in errata_at(cell.table, cell.row, cell.property)]
    findings.errata = [Correction.of(name) for name in dict.fromkeys(touched)]
    if assumed := next(filter(None, map(_assumed_form, sized)), None):
        findings.assumptions.append(notice("default_form_read", coupling=assumed))
    if unit and not any(isinstance(cell.value, Quantity) and cell.value.converts_to(unit) for cell in cells):
        findings.warnings.append(notice("unit_not_given", unit=unit))
    return findings


def _cells(entry: Entry) -> Iterator[Reading]:
    for reading in entry.readings:
        yield from filter(None, (reading, reading.up_to))


def _assumed_form(entry: Entry) -> Coupling | None:
    """The default form, when none was named and another would have given other values."""
    assert entry.coupling
    family = families()[entry.coupling.family]
    if entry.coupling.form or not family.forms:
        return None
    for cell in _cells(entry):
        values = {size_data(family.id, cell.row, form).cells.get(cell.property) for form in family.forms}
        if len(values - {None}) > 1 or cell.row == family.default_form:
            return Coupling(family=family.id, form=family.default_form)
    return None
