"""Acriflex AC: T = N × C × Fs / n, with Fs = F1 × F2 × F3 × F4."""

from typing import ClassVar

from tools.selection.factors import Factors
from tools.selection.method import Method


class AcFactors(Factors):
    family = "ac"
    symbol = "Fs"
    kinds: ClassVar = {
        "hours": ("F1", "ac_hours_factors"),
        "starts": ("F2", "ac_starts_factors"),
        "driver": ("F3", "ac_driver_factors"),
        "machine": ("F4", "ac_machine_factors"),
    }


class Ac(Method):
    factor_tables = AcFactors
    formula_section = "Seleção"
    torque_symbol = "T"
    torque_unit = "N·m"
    constants: ClassVar = {"kW": 9550, "cv": 7020}
