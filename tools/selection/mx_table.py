"""MX table 2: a size for an electric motor's power and speed, which also allows for its shaft."""

from pydantic import BaseModel

from corpus.errata import errata_at
from corpus.tables import tables
from tools.results import fits
from tools.units import Quantity

TABLE = "mx_selection"
COLUMNS = {1.5: "fc_1_5", 2.0: "fc_2_0", 2.5: "fc_2_5", 3.0: "fc_3_0", 3.5: "fc_3_5"}
# So that 7.5 kW at 1760 rpm gets what 10 cv at 1750 rpm gets.
SPEED_TOLERANCE = 0.04
POWER_TOLERANCE = 0.025


class TableCell(BaseModel):
    """A dash has no size, and a power past the last row counts as one."""

    row: str | None
    speed: Quantity
    power: Quantity
    service_factor: float
    size: str | None
    misprint: str | None = None

    @property
    def column(self) -> str:
        return COLUMNS[self.service_factor]


def table_speeds() -> list[float]:
    return sorted({row.number("motor_speed") for row in tables()[TABLE].rows})


def read_cell(cv: float, rpm: float, service_factor: float) -> TableCell | None:
    """The cell for a drive, rounding power and factor up; None at a speed that the table lacks."""
    speed = next((s for s in table_speeds() if fits(abs(rpm - s), s * SPEED_TOLERANCE)), None)
    if speed is None:
        return None
    factor = next((column for column in COLUMNS if fits(service_factor, column)), max(COLUMNS))
    cell = TableCell(
        row=None,
        speed=Quantity(value=speed, unit="rpm"),
        power=Quantity(value=cv, unit="cv"),
        service_factor=factor,
        size=None,
    )
    for row in tables()[TABLE].rows:
        if row.number("motor_speed") == speed and fits(cv, row.number("motor_power") * (1 + POWER_TOLERANCE)):
            cell.row, cell.size = row.key, row.text(cell.column) or None
            cell.power = Quantity(value=row.number("motor_power"), unit="cv")
            cell.misprint = next((e.printed for e in errata_at(TABLE, row.key, cell.column)), None)
            break
    return cell
