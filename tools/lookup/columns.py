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
    return _ids_by_word().get(wanted, name.strip())


@cache
def _ids_by_word() -> dict[str, str]:
    worded = {id_: known for id_, known in properties().items() if known.words}
    names = {fold(name): id_ for id_, known in worded.items() for name in (known.name.pt, known.name.en)}
    return names | {word: id_ for id_, known in worded.items() for word in known.words}


def resolve(name: str, columns: Columns) -> Columns:
    """The columns that a letter asks for, or a property id with those that are given beside it."""
    if name in properties():
        found = _with_related([name], columns)
    else:
        found = {c: table for meant in _lettered(name, columns) for c, table in _own(meant, columns).items()}
    standard = {column: table for column, table in found.items() if not table.variant}
    return standard or found


def nearest(name: str, columns: Columns) -> Columns:
    """What to give in place of a property that is lacking."""
    return _with_related(properties()[name].fallback, columns) if name in properties() else {}


def _with_related(names: Iterable[str], columns: Columns) -> dict[str, Table]:
    found: dict[str, Table] = {}
    for name in names:
        found |= _own(name, columns) | _with_related(properties()[name].related, columns)
    return found


def _own(name: str, columns: Columns) -> dict[str, Table]:
    """The property's column, then those that answer for it in their table."""
    stand_ins = {column: table for column, table in columns.items() if name in table.columns[column].answers}
    return ({name: columns[name]} if name in columns else {}) | stand_ins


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
