"""The one tool that reads every table, driven by the tables' own descriptions."""

from corpus.families import Family, families
from corpus.tables import Table, properties
from tools.couplings import find_family
from tools.errors import MissingInput, NotCovered, require_positive
from tools.lookup.arguments import LookUp
from tools.lookup.columns import find_table, key_column, open_tables
from tools.lookup.finish import finished
from tools.lookup.reader import Reader
from tools.lookup.results import Entry, Findings
from tools.lookup.rows import answers, read_rows
from tools.lookup.search import checks, choose_pick, criteria, plain_conditions, search
from tools.lookup.subjects import Subject, has_ratings, is_list, product_tables, size_subjects
from tools.results import Coupling

LISTINGS = ("size", "form")  # asked of a family, these are answered by a list and not by a cell


def look_up(arguments: LookUp) -> Findings:
    """Read catalog data: a value, a data sheet, a comparison, a family's range or a reverse search.

    Name sizes in `couplings` to read them. Name families alone (or none, for all) with `shaft`,
    `conditions` or `pick` to find a size. Not for sizing from power and speed.
    """
    require_positive(shaft=arguments.shaft)
    arguments = arguments.model_copy(update={"conditions": plain_conditions(arguments.conditions)})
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
    return finished(findings, reader)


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
    couplings = arguments.couplings or _implied_couplings(arguments, table, reader.names, searching)
    for coupling in couplings:
        family = find_family(coupling.family)
        own_table = table if table and family.id in (table.family, table.product) else None
        if table and table.variant and not own_table:
            raise NotCovered("variant_of_other", family=family.id, other=table.family)
        subjects = size_subjects(family, coupling, reader.names + criteria(arguments), own_table)
        if searching and coupling.size is None:
            to_search.append(subjects)
        else:
            _read_coupling(family, subjects, arguments, reader, findings, alone=len(couplings) == 1)
    if to_search:
        _search(to_search, arguments, reader, findings)


def _search(ranges: list[list[Subject]], arguments: LookUp, reader: Reader, findings: Findings) -> None:
    """Add the sizes found, then the lists that were asked for with them."""
    subject = ranges[0][0]
    assert subject.coupling
    own = product_tables(families()[subject.coupling.family], subject.form) if len(ranges) == 1 else []
    lists = [table for table in own if is_list(table)]
    names = [name for name in reader.names if subject.find(name) or not any(answers(t, name) for t in lists)]
    found = search(ranges, names, arguments, reader)
    findings.pick = choose_pick(arguments) if found else None
    findings.entries = found + findings.entries
    for table in lists:
        if listed := [name for name in reader.names if answers(table, name)]:
            read_rows(table, listed, LookUp(rows=arguments.rows), reader, findings)


def _implied_couplings(
    arguments: LookUp, table: Table | None, names: list[str], searching: bool
) -> list[Coupling]:
    if table:
        field = "size" if table.family else "form"
        picked = [{field: row} for row in arguments.rows] or [{}]
        return [Coupling(family=str(table.family or table.product), **row) for row in picked]
    if searching or not names or set(names) <= {"overview", "comparison"}:
        return [Coupling(family=family) for family in families()]
    holders = {
        t.family or t.product for t in open_tables().values() if any(answers(t, name) for name in names)
    }
    if len(holders) != 1:
        raise MissingInput("coupling")
    return [Coupling(family=str(holders.pop()))]


def _read_coupling(
    family: Family,
    subjects: list[Subject],
    arguments: LookUp,
    reader: Reader,
    findings: Findings,
    alone: bool,
) -> None:
    """Add one size's values, or a whole family's ranges, then the lists that were asked for with them."""
    subject, whole_family = subjects[0], len(subjects) > 1
    assert subject.coupling
    lists = [table for table in product_tables(family, subject.form) if is_list(table)]
    asked = criteria(arguments) + [name for name in reader.names if name not in LISTINGS]
    if arguments.pick == "lightest":
        asked.append("mass")
    names = [name for name in asked if subject.find(name) or not any(answers(table, name) for table in lists)]
    if not asked:
        names = _default_names(subject, whole_family, alone)
    if whole_family:
        entry = Entry(
            coupling=subject.coupling.model_copy(update={"size": None}),
            readings=reader.spans(subjects, names),
            sizes=family.sizes() if "size" in reader.names or (alone and not (asked or reader.names)) else [],
            forms=list(family.forms) if "form" in reader.names else [],
        )
    else:
        found = checks(subject, arguments, reader) or []
        entry = Entry(coupling=subject.coupling, readings=reader.read(subject, names), checks=found)
    findings.entries.append(entry)
    for table in lists:
        if listed := [name for name in asked if answers(table, name)]:
            read_rows(table, listed, LookUp(rows=arguments.rows), reader, findings)


def _default_names(subject: Subject, whole_family: bool, alone: bool) -> list[str]:
    if subject.table and "rated_torque" not in subject.table.columns:
        return [column for column in list(subject.table.columns)[1:] if whole_family or subject.find(column)]
    if whole_family:
        return ["overview"]
    if not has_ratings(subject):
        own = [column for column, table in subject.columns.items() if table.family and column != "size"]
        return [column for column in own if subject.find(column)]
    return ["data_sheet" if alone else "comparison"]
