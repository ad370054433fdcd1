"""The coupling families, and the documents that describe them."""

import re
from functools import cache

from pydantic import Field

from corpus.tables import DATA, Described, Table, read_toml, tables
from corpus.text import Bilingual


class Family(Described):
    id: str
    source: str
    name: str
    kind: Bilingual
    prefix: str  # what stands before the size in a designation
    lubricated: bool
    words: tuple[str, ...]  # what people call it, in both languages
    table: str  # ratings and main dimensions
    forms: dict[str, str] = Field(default_factory=dict)  # form -> its ratings table; the first is the default

    @property
    def default_form(self) -> str | None:
        return next(iter(self.forms), None)

    def ratings(self, form: str | None = None) -> Table:
        return tables()[self.forms[form] if form else self.table]

    def sizes(self) -> list[str]:
        return [row.key for row in self.ratings().rows]

    def find_size(self, text: str) -> str | None:
        """The size that `text` spells, with or without a prefix, a leading zero or a decimal comma."""
        return next((size for size in self.sizes() if size_key(size) == size_key(text)), None)


def size_key(text: str) -> tuple[float, str] | None:
    """A size's number and suffix, by which sizes are compared and sorted."""
    match = re.search(r"(\d+(?:[.,]\d+)?)\s*([a-z]?)\s*$", text[-40:].lower())
    return (float(match[1].replace(",", ".")), match[2]) if match else None


@cache
def families() -> dict[str, Family]:
    return {name: Family(id=name, **entry) for name, entry in read_toml(DATA / "families.toml").items()}


@cache
def source_titles() -> dict[str, Bilingual]:
    return {name: Bilingual(**entry) for name, entry in read_toml(DATA / "sources.toml").items()}
