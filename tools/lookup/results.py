"""What a look-up finds."""

from pydantic import BaseModel, Field

from tools.lookup.arguments import Condition, Pick
from tools.results import Check, Coupling, Result
from tools.units import Quantity


class Reading(BaseModel):
    """One cell. With `up_to`, the lowest of a range of cells."""

    property: str
    table: str
    row: str
    value: Quantity | str
    converted: Quantity | None = Field(default=None, description="In the user's unit, or in the usual one.")
    key_factor: float | None = Field(default=None, description="Already applied to the printed bore.")
    up_to: "Reading | None" = None
    sizes: list[str] = Field(default_factory=list, description="In a range, those that have this value.")


class Entry(BaseModel):
    """The readings of a size, of a family as a whole, or of a row of another table."""

    coupling: Coupling | None = None
    readings: list[Reading]
    checks: list[Check] = Field(default_factory=list, description="The user's figure against the cell.")
    sizes: list[str] = Field(default_factory=list, description="A family's sizes, or all that a search met.")
    forms: list[str] = Field(default_factory=list, description="A family's forms, when they were asked for.")
    searched: bool = Field(default=False, description="Whether a search chose this size.")

    def cells(self) -> list[Reading]:
        return [cell for reading in self.readings for cell in (reading, reading.up_to) if cell]

    @property
    def fits(self) -> bool:
        return all(check.passed for check in self.checks)


class Findings(Result):
    """In a search, the best entry is first, and one that does not fit is its family's nearest miss."""

    entries: list[Entry] = Field(default_factory=list)
    shaft: Quantity | None = None
    conditions: list[Condition] = Field(default_factory=list)
    pick: Pick | None = Field(default=None, description="Set when the entries come from a search.")
