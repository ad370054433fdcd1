"""A size's data, gathered from all the tables of its family."""

from functools import cache

from corpus.families import families
from corpus.tables import Row, Table, properties, tables


@cache
def size_columns(family_id: str, form: str | None = None) -> dict[str, Table]:
    """Each property that the family's sizes have in `form`, with the table that gives it.

    The standard build comes before its variants. A form with no table of its own takes the
    ratings, but not the dimensions, of the table that rates it.
    """
    family = families()[family_id]
    form = form or family.default_form
    ratings = family.ratings(form)
    found = {column: ratings for column in ratings.columns if properties()[column].rating}
    own = [
        table
        for table in tables().values()
        if table.family == family_id and (not table.forms or form in table.forms)
    ]
    for table in sorted(own, key=lambda table: bool(table.variant)):
        for column in table.columns:
            found.setdefault(column, table)
    return found


@cache
def size_data(family_id: str, size: str, form: str | None = None) -> Row:
    """All of one size's cells. `size` and `form` are in the catalog's spelling."""
    rows = {column: table.row(size) for column, table in size_columns(family_id, form).items()}
    return Row(size, {column: row.cells[column] for column, row in rows.items() if row})
