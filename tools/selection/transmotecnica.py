"""Teteflex and Uniflex, from the lecture notes: a size must pass both N × F / n and the torque Mt."""

from typing import ClassVar

from tools.results import Check
from tools.selection.factors import Factors
from tools.selection.method import Method
from tools.selection.results import Factor, Refusal
from tools.selection.sizing import Size
from tools.units import Quantity

# The notes say only "near" the limit.
NEAR_MAX_SPEED = 0.9


class _ByPowerOverSpeed(Method):
    torque_symbol = "Mt"
    torque_unit = "kgf·m"
    constants: ClassVar = {"cv": 716.2}
    prefers_absorbed_power = True

    def load_checks(self, size: Size) -> list[Check]:
        limit = size["power_speed_ratio"]
        ratio = Quantity(value=self.power_speed_ratio * self.formula.service_factor, unit=limit.unit)
        return [*super().load_checks(size), Check.at_most("power_speed_ratio", ratio, limit)]


class TeteflexFactors(Factors):
    family = "teteflex"
    symbol = "F"
    kinds: ClassVar = {
        "machine": ("R", "teteflex_machine_factors"),
        "hours": ("Ts", "teteflex_hours_factors"),
        "driver": ("M", "teteflex_driver_factors"),
    }
    smooth_drivers = ("electric_motor", "gas_turbine", "steam_turbine", "water_turbine")


class Teteflex(_ByPowerOverSpeed):
    factor_tables = TeteflexFactors
    formula_section = "Teteflex"
    balancing_speed = 28


class UniflexFactors(Factors):
    family = "uniflex"
    symbol = "R"
    kinds: ClassVar = {"machine": ("R", "uniflex_machine_factors")}

    def machine(self) -> Factor:
        if (driver := self.driver_type()) not in self.smooth_drivers:
            raise Refusal("consult", "driver_not_listed", driver=driver)
        return super().machine()


class Uniflex(_ByPowerOverSpeed):
    factor_tables = UniflexFactors
    formula_section = "Uniflex"

    def advise(self, size: Size) -> None:
        super().advise(size)
        if self.duty.fastest and NEAR_MAX_SPEED <= self.duty.fastest.value / size["max_speed"].value <= 1:
            self.notes.warn("machine_the_hubs", coupling=size.coupling)
