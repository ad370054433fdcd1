"""The standard key for a shaft: DIN 6885 in millimetres, ASME B17.1 in inches."""

import math
from typing import Literal

from pydantic import BaseModel, Field

from corpus.tables import Row, tables
from tools.errors import InvalidInput
from tools.fits import row_for_size
from tools.results import Reference
from tools.units import Quantity

Standard = Literal["din", "inch"]

KEY_TABLES: dict[Standard, str] = {"din": "din_keys", "inch": "inch_keys"}
UNITS: dict[Standard, str] = {"din": "mm", "inch": "in"}
GTD_KEYWAYS = Reference(source="acoplast-gtd", section="5.3", topic="gtd_keyways")

# A key measured with a caliper reads a little under its nominal width.
WIDTH_TOLERANCE = 0.02


class Key(BaseModel):
    """One row of a key standard. Every length is in `unit`."""

    standard: Standard
    unit: str
    shaft_over: float
    shaft_up_to: float
    width: float
    height: float
    shaft_depth: float = Field(description="t1. For an inch key, half its height, at the keyway's side.")
    hub_depth: float = Field(description="t2. For an inch key, half its height, at the keyway's side.")
    hub_depth_tolerance: float | None
    radius: float | None
    rectangular_height: float | None = Field(description="Of the flat inch key that may replace the square.")


def standard_of(length: Quantity) -> Standard:
    return "inch" if length.unit in ("in", "mil") else "din"


def key_for(shaft: Quantity, standard: Standard | None = None) -> Key:
    """The key that a shaft takes. A shaft given in inches takes an inch key unless told otherwise.

    >>> key = key_for(Quantity(value=38, unit="mm"))
    >>> key.width, key.height
    (10.0, 8.0)
    """
    standard = standard or standard_of(shaft)
    return _key(standard, row_for_size(KEY_TABLES[standard], shaft))


def key_of_width(width: Quantity, standard: Standard | None = None) -> Key:
    """The standard key of this width. A width that does not exist is refused with its neighbours."""
    standard = standard or standard_of(width)
    wanted = width.to(UNITS[standard])
    keys = [_key(standard, row) for row in tables()[KEY_TABLES[standard]].rows]
    for key in keys:
        if math.isclose(key.width, wanted, rel_tol=WIDTH_TOLERANCE):
            return key
    below = sum(key.width < wanted for key in keys)
    neighbours = [Quantity(value=key.width, unit=key.unit) for key in keys[max(below - 1, 0) : below + 1]]
    raise InvalidInput("no_such_key_width", width=width, neighbours=neighbours)


def key_references(key: Key) -> list[Reference]:
    standard = Reference.to_table(KEY_TABLES[key.standard])
    return [standard] if key.radius is None else [GTD_KEYWAYS, standard]


def _key(standard: Standard, row: Row) -> Key:
    width = row.number("key_width")
    height = row.optional("key_height") or width
    return Key(
        standard=standard,
        unit=UNITS[standard],
        shaft_over=row.number("diameter_over"),
        shaft_up_to=row.number("diameter_up_to"),
        width=width,
        height=height,
        shaft_depth=row.optional("shaft_keyway_depth") or height / 2,
        hub_depth=row.optional("hub_keyway_depth") or height / 2,
        hub_depth_tolerance=row.optional("hub_depth_tolerance"),
        radius=row.optional("keyway_radius"),
        rectangular_height=row.optional("rectangular_key_height"),
    )
