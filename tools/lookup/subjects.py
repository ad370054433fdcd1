"""The things that can be read: a size of a family, or a row of another table."""

from dataclasses import dataclass, replace

from corpus.families import Family, size_key
from corpus.sizes import size_columns
from corpus.tables import Row, Table
from tools.couplings import find_coupling, find_form
from tools.lookup.columns import Columns, columns_of, key_column, nearest, open_tables, resolve
from tools.results import Coupling


@dataclass(frozen=True)
class Subject:
    """`table`, when set, is read before the others."""

    key: str
    columns: Columns
    table: Table | None = None
    coupling: Coupling | None = None
    form: str | None = None  # the form that is read, whether or not the user named it

    def row(self, table: Table) -> Row | None:
        if table.family or not self.coupling:
            return table.row(self.key)
        return table.row(self.form or "") if key_column(table) == "form" else table.rows[0]

    def find(self, name: str) -> Columns:
        """The filled cells that a property id or a letter asks for."""
        own, every = self._filled(columns_of(self.table) if self.table else {}), self._filled(self.columns)
        if found := resolve(name, own):
            return found
        if not (self.table and self.table.variant):
            return resolve(name, every)
        # Another build's dimensions do not hold for a variant, but the size's ratings do.
        if nearest(name, own) or resolve(name, columns_of(self.table)):
            return {}
        return resolve(name, {column: table for column, table in every.items() if not table.variant})

    def find_nearest(self, name: str) -> Columns:
        return nearest(name, self._filled({**self.columns, **(columns_of(self.table) if self.table else {})}))

    def _filled(self, columns: Columns) -> Columns:
        rows = {column: self.row(table) for column, table in columns.items()}
        return {
            column: columns[column] for column, row in rows.items() if row and row.cells[column] is not None
        }


def has_ratings(subject: Subject) -> bool:
    """False for a size that stands in one side table alone."""
    return bool(subject.find("rated_torque"))


def row_subject(table: Table, row: Row) -> Subject:
    return Subject(row.key, columns_of(table), table)


def product_tables(family: Family, form: str | None) -> list[Table]:
    return [
        table
        for table in open_tables().values()
        if table.product == family.id and (not table.forms or form in table.forms)
    ]


def is_list(table: Table) -> bool:
    """Whether a product's table offers several rows (greases, versions) and not one for each coupling."""
    return len(table.rows) > 1 and key_column(table) != "form"


def size_subject(family: Family, size: str, form: str | None, table: Table | None = None) -> Subject:
    columns = dict(size_columns(family.id, form))
    for other in product_tables(family, form):
        if not is_list(other):
            columns = {**columns_of(other), **columns}
    return Subject(size, columns, table, Coupling(family=family.id, size=size, form=form), form)


def size_subjects(family: Family, coupling: Coupling, names: list[str], table: Table | None) -> list[Subject]:
    """The size that `coupling` names, or all of its family's, in the form that best answers `names`."""
    sizes = family.sizes() if coupling.size is None else [_find_size(family, coupling)]
    named_form = find_form(family, coupling.form)
    form = named_form or _best_form(family, sizes[-1], names, table)
    if table and table.forms and form not in table.forms:
        table = next(
            (other for other in size_columns(family.id, form).values() if _alike(table, other)), None
        )
    subjects = [size_subject(family, size, form, table) for size in sizes]
    if named_form or form != family.default_form:
        return subjects
    return [replace(subject, coupling=Coupling(family=family.id, size=subject.key)) for subject in subjects]


def _alike(table: Table, other: Table) -> bool:
    """Whether two tables give the same data for different forms."""
    return list(table.columns)[:2] == list(other.columns)[:2]


def _best_form(family: Family, size: str, names: list[str], table: Table | None) -> str | None:
    def answered(form: str) -> int:
        subject = size_subject(family, size, form)
        lists = [columns_of(other) for other in product_tables(family, form) if is_list(other)]
        return sum(bool(subject.find(name)) or any(resolve(name, own) for own in lists) for name in names)

    return max((table.forms if table else ()) or family.forms, key=answered, default=None)


def _find_size(family: Family, coupling: Coupling) -> str:
    """A size may stand in one table and be missing from the ratings."""
    wanted = size_key(coupling.size or "")
    rows = (row for table in open_tables().values() if table.family == family.id for row in table.rows)
    return next((row.key for row in rows if size_key(row.key) == wanted), None) or str(
        find_coupling(coupling).size
    )
