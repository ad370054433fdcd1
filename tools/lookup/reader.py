"""Reading cells as the user asked for them, and noting what the tables lack."""

from collections.abc import Sequence

from corpus.errata import errata_at
from corpus.families import families
from corpus.tables import Table, properties
from tools.lookup.arguments import LookUp
from tools.lookup.columns import Columns, property_id
from tools.lookup.results import Reading
from tools.lookup.subjects import Subject, size_subject
from tools.results import Coupling, Notice, notice
from tools.units import Given, Quantity

# Given beside the catalog's own unit, unless the user wants another.
USUAL_UNITS = {"kgf·m": "N·m", "′": "°", "kgf/cm²": "MPa"}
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
            cells = [self.cell(subject, column, table) for subject in subjects if column in subject.find(column)]
            cells.sort(key=lambda cell: cell.value.value if isinstance(cell.value, Quantity) else 0)
            low, high = cells[0], cells[-1]
            found.append(low if low.value == high.value else low.model_copy(update={"up_to": high}))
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
        return Reading(
            property=column, table=table.id, row=row.key, value=value, converted=converted, key_factor=factor
        )

    def note_gap(self, subjects: Sequence[Subject], name: str) -> None:
        gap = _gap(subjects, name)
        if gap not in self.gaps:
            self.gaps.append(gap)

    def _columns(self, subjects: Sequence[Subject], names: Sequence[str]) -> Columns:
        columns: dict[str, Table] = {}
        for name in names:
            found = {column: table for subject in subjects for column, table in subject.find(name).items()}
            if not found:
                self.note_gap(subjects, name)
            columns |= found or subjects[0].find_nearest(name)
        return columns


def _gap(subjects: Sequence[Subject], name: str) -> Notice:
    """Why `name` cannot be read, and for which sizes or forms it could be."""
    subject = subjects[0]
    if name not in properties():
        return notice("lacks_letter", letter=name)
    if subject.coupling is None:
        return notice("table_lacks", property=name)
    family = families()[subject.coupling.family]
    coupling = subject.coupling if len(subjects) == 1 else subject.coupling.model_copy(update={"size": None})
    values = {"coupling": coupling, "property": name}
    if subject.table and subject.table.variant:
        return notice("table_lacks", property=name)
    for erratum in errata_at(family.table, subject.key, name):
        if erratum.column and not erratum.used:
            return notice("lacks_misprinted", erratum=erratum.id, **values)
    sizes = [size for size in family.sizes() if size_subject(family, size, subject.form).find(name)]
    if 0 < len(sizes) <= MOST_SIZES_NAMED:
        others = [Coupling(family=family.id, size=size) for size in sizes]
        return notice("lacks_for_size", others=others, **values)
    if forms := [form for form in family.forms if size_subject(family, subject.key, form).find(name)]:
        return notice("lacks_for_form", forms=forms, **values)
    return notice("lacks", **values)
