"""Reading cells as the user asked for them, and noting what the tables lack."""

from collections.abc import Sequence

from corpus.errata import errata_at
from corpus.families import families
from corpus.sizes import size_data
from corpus.tables import Table, properties
from tools.lookup.arguments import LookUp
from tools.lookup.columns import Columns, property_id
from tools.lookup.results import Reading
from tools.lookup.subjects import Subject, size_subject
from tools.misalignment.tilt import convert_tilt, is_gap_difference
from tools.results import Coupling, Notice, notice
from tools.units import Given, Quantity

# Given beside the catalog's own unit, unless the user wants another.
USUAL_UNITS = {"kgf·m": "N·m", "′": "°", "kgf/cm²": "MPa"}
# These give their own members alone, so that several couplings line up.
BRIEF_GROUPS = ("overview", "comparison")
TILT_COLUMNS = ("angular_limit", "installation_angular_limit")
MOST_SIZES_NAMED = 4


class Reader:
    """Serves one look-up. `gaps` gathers what was asked for and is not in the tables."""

    def __init__(self, arguments: LookUp) -> None:
        self.names = list(dict.fromkeys(property_id(name) for name in arguments.properties if name.strip()))
        self.unit = Given(value=0, unit=arguments.unit).unit if arguments.unit else None
        self.other_key = arguments.key == "other"
        self.gaps: list[Notice] = []

    def read(self, subject: Subject, names: Sequence[str]) -> list[Reading]:
        return [self.cell(subject, *column) for column in self._columns([subject], names).items()]

    def spans(self, subjects: Sequence[Subject], names: Sequence[str]) -> list[Reading]:
        """Each property from its lowest value to its highest."""
        found = []
        for column, table in self._columns(subjects, names).items():
            cells = [
                self.cell(subject, column, table) for subject in subjects if column in subject.find(column)
            ]
            cells.sort(key=lambda cell: cell.value.value if isinstance(cell.value, Quantity) else 0)
            low, high = cells[0], cells[-1]
            if low.value != high.value:
                low.up_to = high
                for end in (low, high):
                    end.sizes = [cell.row for cell in cells if cell.value == end.value]
            found.append(low)
        return found

    def cell(self, subject: Subject, column: str, table: Table) -> Reading:
        row = subject.row(table)
        assert row, "only filled cells are read"
        if properties()[column].text:
            return Reading(property=column, table=table.id, row=row.key, value=row.text(column))
        described = table.columns[column]
        factor = described.other_key_factor if self.other_key else None
        value = Quantity(value=row.number(column) * (factor or 1), unit=described.unit)
        unit = self.unit if self.unit and value.converts_to(self.unit) else USUAL_UNITS.get(value.unit)
        converted = value.as_unit(unit) if unit and unit != value.unit else None
        if not converted and column in TILT_COLUMNS and is_gap_difference(value) and table.family:
            converted = _in_degrees(value, size_data(table.family, row.key).number("hub_diameter"))
        return Reading(
            property=column, table=table.id, row=row.key, value=value, converted=converted, key_factor=factor
        )

    def note_gap(self, subjects: Sequence[Subject], name: str) -> None:
        """Couplings that lack the same thing share one notice."""
        gap = _gap(subjects, name)
        for known in self.gaps:
            if known.code == gap.code and {**known.values, "couplings": 0} == {**gap.values, "couplings": 0}:
                before, added = known.values.get("couplings"), gap.values.get("couplings")
                if isinstance(before, list) and isinstance(added, list):
                    before += [coupling for coupling in added if coupling not in before]
                return
        self.gaps.append(gap)

    def _columns(self, subjects: Sequence[Subject], names: Sequence[str]) -> Columns:
        columns: dict[str, Table] = {}
        for name in names:
            found = {column: table for subject in subjects for column, table in subject.find(name).items()}
            if name in BRIEF_GROUPS:
                found = {column: found[column] for column in properties()[name].related if column in found}
            if not found:
                self.note_gap(subjects, name)
            columns |= _present(name, found, subjects[0]) or subjects[0].find_nearest(name)
        return columns


def _in_degrees(gap_difference: Quantity, diameter_mm: float) -> Quantity:
    """To a hundredth, which is all that the printed millimetres bear out."""
    return Quantity(value=round(convert_tilt(gap_difference, "°", diameter_mm).value, 2), unit="°")


def _present(name: str, found: Columns, subject: Subject) -> Columns:
    """`found` without the parts that a form has none of, unless they were asked for by name."""

    def absent(column: str, table: Table) -> bool:
        row = subject.row(table)
        return column != name and not table.columns[column].unit and bool(row and row.cells[column] == 0)

    return {column: table for column, table in found.items() if not absent(column, table)}


def _gap(subjects: Sequence[Subject], name: str) -> Notice:
    """Why `name` cannot be read, and for which sizes or forms it could be."""
    subject = subjects[0]
    if name not in properties():
        return notice("lacks_letter", letter=name)
    if subject.coupling is None:
        lost = errata_at(subject.table.id, "", "") if subject.table else []
        if erratum := next((erratum for erratum in lost if not erratum.used), None):
            return notice("lacks_lost", property=name, erratum=erratum.id)
        return notice("table_lacks", property=name)
    family = families()[subject.coupling.family]
    coupling = subject.coupling if len(subjects) == 1 else subject.coupling.model_copy(update={"size": None})
    values = {"couplings": [coupling], "property": name}
    for erratum in errata_at(family.table, subject.key, name):
        if erratum.column and not erratum.used:
            return notice("lacks_misprinted", erratum=erratum.id, **values)
    if subject.table and subject.table.variant:
        return notice("table_lacks", property=name)
    sizes = [size for size in family.sizes() if size_subject(family, size, subject.form).find(name)]
    if 0 < len(sizes) <= MOST_SIZES_NAMED:
        others = [Coupling(family=family.id, size=size) for size in sizes]
        return notice("lacks_for_size", others=others, **values)
    if forms := [form for form in family.forms if size_subject(family, subject.key, form).find(name)]:
        return notice("lacks_for_form", forms=forms, **values)
    return notice("lacks", **values)
