"""The documents' tables, loaded from `data/` and validated.

Each source has a folder of CSV files and one or more TOML files that describe them. A CSV's header
holds property ids, which `data/properties/` names in both languages. Its first column is the row's key.
"""

import csv
import tomllib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from corpus.text import Bilingual

DATA = Path(__file__).parent / "data"

Cell = float | str | None


class CorpusError(Exception):
    """A data file is malformed."""


class Described(BaseModel):
    """An entry of a TOML file, in which an unknown key is a typing mistake."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class Property(Described):
    """What a column means, in whichever table it stands."""

    name: Bilingual
    words: tuple[str, ...] = ()  # what people call it, in both languages
    text: bool = False
    rating: bool = False  # holds too for a form that is only rated by another form's table
    related: tuple[str, ...] = ()  # given with it; a property that is no column is just this group
    fallback: tuple[str, ...] = ()  # the nearest thing to give where it is lacking


class Term(Bilingual):
    """The wording of a text cell or of a note."""

    words: tuple[str, ...] = ()  # what people call the row that it names


class Column(Described):
    unit: str = ""
    symbol: str = ""  # the letter in the catalog's drawing
    note: str = ""  # a term that qualifies every value
    answers: tuple[str, ...] = ()  # other properties that this column answers, in this table alone
    other_key_factor: float | None = None  # scales a bore for a key that is not DIN 6885


@dataclass(frozen=True)
class Row:
    key: str
    cells: dict[str, Cell]

    def number(self, column: str) -> float:
        value = self.cells[column]
        if not isinstance(value, float):
            raise CorpusError(f"row {self.key} has no number under {column}")
        return value

    def optional(self, column: str) -> float | None:
        """The number under `column`, or None where the cell is empty or the table lacks it."""
        return None if self.cells.get(column) is None else self.number(column)

    def text(self, column: str) -> str:
        return str(self.cells[column] or "")


class Table(Described):
    id: str
    source: str
    section: str
    title: Bilingual
    columns: dict[str, Column]
    family: str | None = None  # set when the rows are that family's sizes
    product: str | None = None  # set when it is about that family, but its rows are not sizes
    general: bool = False  # about no family, yet open to look-up
    forms: tuple[str, ...] = ()  # the forms it holds for; empty means all
    variant: str = ""  # a term, when it describes an option and not the standard build
    note: str = ""  # a term to be read with any of its values
    words: tuple[str, ...] = ()  # what people call the table, in both languages
    path: Path

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        with self.path.open(encoding="utf-8", newline="") as file:
            header, *lines = csv.reader(file)
        if header != list(self.columns):
            raise CorpusError(f"{self.path.name}: header {header} is not {list(self.columns)}")
        try:
            return tuple(_row(header, line) for line in lines)
        except ValueError as error:
            raise CorpusError(f"{self.path.name}: {error}") from error

    def row(self, key: str) -> Row | None:
        return next((row for row in self.rows if row.key == key), None)


def _row(header: list[str], line: list[str]) -> Row:
    cells: dict[str, Cell] = {}
    for column, cell in zip(header, line, strict=True):
        cells[column] = None if not cell else cell if properties()[column].text else float(cell)
    return Row(line[0], cells)


def read_toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


@cache
def properties() -> dict[str, Property]:
    found: dict[str, Property] = {}
    for path in sorted((DATA / "properties").glob("*.toml")):
        for name, entry in read_toml(path).items():
            if name in found:
                raise CorpusError(f"{path.name}: property {name} is defined twice")
            found[name] = Property(**entry)
    return found


@cache
def terms() -> dict[str, Term]:
    return {name: Term(**entry) for name, entry in read_toml(DATA / "terms.toml").items()}


@cache
def tables() -> dict[str, Table]:
    """Every table by id. A table's id is its CSV file's name, and its folder is its source."""
    found: dict[str, Table] = {}
    for path in sorted(DATA.glob("*/*tables.toml")):
        for name, entry in read_toml(path).items():
            described = {"source": path.parent.name, **entry}
            table = found[name] = Table(id=name, path=path.with_name(f"{name}.csv"), **described)
            if unknown := table.columns.keys() - properties().keys():
                raise CorpusError(f"table {name}: no such properties: {sorted(unknown)}")
    return found
