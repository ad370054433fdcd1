"""Limit deviations by ISO 286, and the one way a standard's size ranges are read."""

from pydantic import BaseModel

from corpus.errata import errata_at
from corpus.tables import Row, tables
from tools.errors import NotCovered
from tools.results import Correction, fits
from tools.units import Quantity


class Fit(BaseModel):
    """A tolerance class applied to one nominal size."""

    name: str
    nominal_mm: float
    upper_um: float
    lower_um: float

    @property
    def largest_mm(self) -> float:
        return self.nominal_mm + self.upper_um / 1000

    @property
    def smallest_mm(self) -> float:
        return self.nominal_mm + self.lower_um / 1000


def iso_fit(name: str, nominal: Quantity) -> Fit:
    """The deviations of a class for a diameter or, for a key or keyway, for the key's width.

    >>> iso_fit("k6", Quantity(value=50, unit="mm"))
    Fit(name='k6', nominal_mm=50.0, upper_um=18.0, lower_um=2.0)
    """
    row = row_for_size("iso_fits", nominal)
    upper, lower = (row.number(f"{name.lower()}_{end}") for end in ("upper", "lower"))
    return Fit(name=name, nominal_mm=nominal.to("mm"), upper_um=upper, lower_um=lower)


def corrections(fit: Fit) -> list[Correction]:
    """Where the GTD catalog's table 5.4 prints other deviations than the standard's."""
    row = row_for_size("iso_fits", Quantity(value=fit.nominal_mm, unit="mm"))
    return [
        Correction.of(erratum.id) for erratum in errata_at("iso_fits", row.key, f"{fit.name.lower()}_lower")
    ]


def row_for_size(table_id: str, size: Quantity) -> Row:
    """The row whose range holds `size`: above its lower end, up to and including its upper end."""
    table = tables()[table_id]
    unit = table.columns["diameter_up_to"].unit
    value = size.to(unit)
    for row in table.rows:
        if not fits(value, row.number("diameter_over")) and fits(value, row.number("diameter_up_to")):
            return row
    over = Quantity(value=table.rows[0].number("diameter_over"), unit=unit)
    up_to = Quantity(value=table.rows[-1].number("diameter_up_to"), unit=unit)
    raise NotCovered("outside_standard", standard=table.source, size=size, over=over, up_to=up_to)
