"""Quantities as users give them: a value and its unit. All conversion happens here."""

import math
import re
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

from corpus.text import fold

KGF = 9.80665
LBF = 4.4482216152605

Number = Annotated[float, Field(ge=-1e12, le=1e12, allow_inf_nan=False)]

# For each dimension, the size of each unit in the first one listed.
DIMENSIONS: dict[str, dict[str, float]] = {
    "power": {"kW": 1, "cv": 0.73549875, "hp": 0.74569987, "W": 1e-3, "MW": 1e3},
    "torque": {
        "N·m": 1,
        "kN·m": 1e3,
        "daN·m": 10,
        "N·cm": 1e-2,
        "N·mm": 1e-3,
        "kgf·m": KGF,
        "kgf·cm": KGF / 100,
        "kgf·mm": KGF / 1000,
        "lbf·ft": LBF * 0.3048,
        "lbf·in": LBF * 0.0254,
    },
    "speed": {"rpm": 1, "rps": 60, "rad/s": 30 / math.pi},
    "length": {"mm": 1, "cm": 10, "m": 1000, "µm": 1e-3, "in": 25.4, "mil": 0.0254},
    "angle": {"°": 1, "′": 1 / 60, "rad": 180 / math.pi, "mrad": 0.18 / math.pi},
    "slope": {"mm/m": 1, "mm/100mm": 10, "mil/in": 1},
    "stress": {"MPa": 1, "kgf/cm²": KGF / 100, "kgf/mm²": KGF, "psi": LBF / 25.4**2, "ksi": LBF / 0.64516},
    "force": {"N": 1, "kN": 1e3, "kgf": KGF, "lbf": LBF},
    "mass": {"kg": 1, "g": 1e-3, "lb": 0.45359237},
    "inertia": {"kg·m²": 1, "kg·cm²": 1e-4},
    "gd2": {"kgf·m²": 1},
    "temperature": {"°C": 1, "°F": 5 / 9},
}
DIMENSION_OF = {unit: dimension for dimension, units in DIMENSIONS.items() for unit in units}
ZERO_OF = {"°F": 32.0}


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·.*^-]", "", fold(unit))


_UNITS_BY_SPELLING = {_spelling(unit): unit for unit in DIMENSION_OF} | {
    "deg": "°",
    "arcmin": "′",
    "um": "µm",
    "c": "°C",
    "f": "°F",
}


class Quantity(BaseModel):
    """A value with its unit. A pure number has the unit ""."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    value: float
    unit: str

    def to(self, unit: str) -> float:
        """The value in another unit of the same dimension.

        >>> Quantity(value=2, unit="in").to("mm")
        50.8
        """
        if unit == self.unit:
            return self.value
        if not self.converts_to(unit):
            raise ValueError(f"{self.unit} cannot be converted to {unit}")
        sizes = DIMENSIONS[DIMENSION_OF[unit]]
        return (self.value - ZERO_OF.get(self.unit, 0)) * sizes[self.unit] / sizes[unit] + ZERO_OF.get(
            unit, 0
        )

    def converts_to(self, unit: str) -> bool:
        return DIMENSION_OF.get(unit, unit) == DIMENSION_OF.get(self.unit, self.unit)

    def as_unit(self, unit: str) -> "Quantity":
        return Quantity(value=self.to(unit), unit=unit)


class Given(Quantity):
    """A quantity in a tool's arguments: bounded, and its unit may be typed in plain ASCII."""

    value: Number

    @field_validator("unit", mode="before")
    @classmethod
    def _respell(cls, unit: object) -> object:
        return _UNITS_BY_SPELLING.get(_spelling(unit), unit) if isinstance(unit, str) else unit


PowerUnit = Literal["cv", "kW", "hp", "W", "MW"]
TorqueUnit = Literal["N·m", "kN·m", "daN·m", "N·cm", "N·mm", "kgf·m", "kgf·cm", "kgf·mm", "lbf·ft", "lbf·in"]
SpeedUnit = Literal["rpm", "rps", "rad/s"]
LengthUnit = Literal["mm", "cm", "m", "µm", "in", "mil"]


class Power(Given):
    unit: PowerUnit


class Torque(Given):
    unit: TorqueUnit


class Speed(Given):
    unit: SpeedUnit


class Length(Given):
    unit: LengthUnit


class Tilt(Given):
    """An angle, a slope, or (as a length) the difference in gap across the coupling."""

    unit: Literal["°", "′", "rad", "mrad", "mm/100mm", "mm/m", "mil/in", "mm", "cm", "m", "µm", "in", "mil"]


class Temperature(Given):
    unit: Literal["°C", "°F"]


class Stress(Given):
    unit: Literal["MPa", "kgf/cm²", "kgf/mm²", "psi", "ksi"]


class Inertia(Given):
    unit: Literal["kg·m²", "kg·cm²", "kgf·m²"]
