"""Finding the tables and columns that an id or a drawing letter stands for."""

from collections.abc import Iterable, Mapping
from functools import cache

from corpus.tables import Table, properties, tables
from corpus.text import fold
from tools.errors import InvalidInput

Columns = Mapping[str, Table]
"""Property ids, each with the table that gives it."""


@cache
def open_tables() -> dict[str, Table]:
    """The tables that look-up reads. The others, such as service factors, have tools of their own."""
    return {name: table for name, table in tables().items() if table.family or table.product or table.general}


def find_table(name: str) -> Table:
    wanted = fold(name).strip()
    for table in open_tables().values():
        if wanted == table.id or wanted in table.words:
            return table
    raise InvalidInput("unknown_table", name=name)


def key_column(table: Table) -> str:
    return next(iter(table.columns))


def columns_of(table: Table) -> Columns:
    return dict.fromkeys(table.columns, table)


def property_id(name: str) -> str:
    """The id of the property that `name` spells or is a word for; otherwise `name`, taken as a letter."""
    wanted = fold(name).strip()
    if wanted.replace(" ", "_") in properties():
        return wanted.replace(" ", "_")
    return next((id_ for id_, known in properties().items() if wanted in known.words), name.strip())


def resolve(name: str, columns: Columns) -> Columns:
    """The columns that a property id or a letter asks for, with those that are given beside them."""
    found = _with_related([name] if name in properties() else _lettered(name, columns), columns)
    standard = {column: table for column, table in found.items() if not table.variant}
    return standard or found


def nearest(name: str, columns: Columns) -> Columns:
    """What to give in place of a property that is lacking."""
    return _with_related(properties()[name].fallback, columns) if name in properties() else {}


def _with_related(names: Iterable[str], columns: Columns) -> dict[str, Table]:
    found: dict[str, Table] = {}
    for name in names:
        if name in columns:
            found[name] = columns[name]
        found |= _with_related(properties()[name].related, columns)
    return found


def _lettered(letter: str, columns: Columns) -> list[str]:
    """Drawings tell d from D, but people type in lower case: a bare "d" gives both."""
    bare = letter.lstrip("Øø⌀ ")
    symbols = [
        (column, symbol)
        for column, table in columns.items()
        for symbol in table.columns[column].symbol.split("/")
        if symbol and fold(symbol) == fold(bare)
    ]
    exact = [column for column, symbol in symbols if symbol == bare]
    deliberate = bare != letter or not bare.islower()
    return exact if exact and deliberate else [column for column, _ in symbols]
