"""What can be asked of the tables."""

from typing import Literal

from pydantic import Field

from tools.results import Arguments, Coupling
from tools.units import Given, Length

Pick = Literal["smallest", "largest", "lightest"]


class Condition(Arguments):
    property: str
    relation: Literal["at_least", "at_most"]
    limit: Given


class LookUp(Arguments):
    couplings: list[Coupling] = Field(default_factory=list, max_length=8)
    """The sizes to read or compare. One without a size stands for its whole family."""
    properties: list[str] = Field(default_factory=list, max_length=12)
    """Property ids or drawing letters. Empty gives the data sheet."""
    table: str | None = None
    """A table's id, for data that is not a size's main data."""
    rows: list[str] = Field(default_factory=list, max_length=8)
    """Row keys in that table."""
    shaft: Length | None = None
    """A shaft that must fit; picks the row in tables that go by shaft diameter."""
    conditions: list[Condition] = Field(default_factory=list, max_length=6)
    """Reverse search: the smallest size that meets them all."""
    pick: Pick | None = None
    """Which of the sizes that fit. For a property's highest value, name the family and leave this out."""
    key: Literal["din", "other"] | None = None
    """Key type, which changes GTD's largest bore."""
    unit: str | None = None
    """The unit the user wants the values in."""
