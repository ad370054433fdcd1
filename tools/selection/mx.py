"""MX: torque = 716.2 × N × Fc / n with Fc = Fs × Ft × Fp (method 2), and table 2 as a floor (method 1)."""

from functools import cached_property
from typing import ClassVar

from corpus.tables import tables
from tools.results import Check
from tools.selection.factors import ClassedFactors
from tools.selection.method import Method
from tools.selection.mx_table import TABLE, TableCell, read_cell
from tools.selection.results import Candidate, Refusal
from tools.selection.sizing import Size
from tools.units import Quantity


class MxFactors(ClassedFactors):
    family = "mx"
    symbol = "Fc"
    kinds: ClassVar = {
        "machine": ("Fs", "mx_machine_classes"),
        "hours": ("Ft", "mx_hours_factors"),
        "starts": ("Fp", "mx_starts_factors"),
    }
    class_table = "mx_class_factors"
    smooth_drivers = ("electric_motor", "gas_turbine", "steam_turbine")


class Mx(Method):
    factor_tables = MxFactors
    formula_section = "Como selecionar um acoplamento"
    torque_symbol = "T"
    torque_unit = "kgf·m"
    constants: ClassVar = {"cv": 716.2}
    least_factor = 1.5
    balancing_speed = 25

    @cached_property
    def cell(self) -> TableCell | None:
        """Table 2's cell, where the coupling sits on an electric motor of one of its speeds."""
        duty = self.duty
        if duty.speed is None or duty.gear_ratio or duty.driver not in (None, "electric_motor"):
            return None
        cv = duty.power.to("cv") if duty.power else self.power_speed_ratio * duty.speed.value
        cell = read_cell(cv, duty.speed.value, self.formula.service_factor)
        if cell:
            self.notes.rest_on(TABLE, cell.row or "", cell.column)
            if duty.driver is None:
                self.notes.assume("electric_motor")
        return cell

    def select(self) -> Candidate:
        candidate = super().select()
        if candidate.formula and (cell := self.cell):
            candidate.table_cell = cell
            if cell.size and not self.load_checks(listed := self.size(cell.size))[0].passed:
                torques = {"rating": listed["rated_torque"], "torque": candidate.formula.torque}
                self.notes.warn("table_below_formula", listed=listed.coupling, **torques)
        return candidate

    def checks(self, size: Size) -> list[Check]:
        checks = super().checks(size)
        if self.cell and self.cell.size:
            own, listed = (Quantity(value=float(key), unit="") for key in (size.key, self.cell.size))
            checks.append(Check.at_least("motor_table", own, listed))
        return checks

    def vet(self, size: Size) -> None:
        super().vet(size)
        rubber = tables()["mx_temperature"].rows[0]
        lowest, highest = rubber.number("min_temperature"), rubber.number("max_temperature")
        if self.duty.temperature and not lowest <= round(self.duty.temperature.to("°C"), 6) <= highest:
            self.notes.cite("mx_temperature")
            raise Refusal("limit", "temperature_range", lowest=lowest, highest=highest)
        if self.cell and self.cell.size is None and not self.duty.shafts:
            raise Refusal("consult", "table_dash", coupling=size.coupling, bore=size["max_bore"])

    def advise_on_temperature(self, temperature: Quantity) -> None:
        """The catalog gives a range, which `vet` has held the duty to."""
