"""The inputs that the formulas draw on."""

from typing import Literal

from tools.results import Arguments, Coupling
from tools.units import Inertia, Length, Number, Power, Speed, Torque

FormulaName = Literal[
    "hirth_stress",
    "hirth_preload",
    "flange_bolt_force",
    "stieber_torque",
    "bellows_peak",
    "bellows_acceleration",
    "nominal_torque",
    "shock_ratio",
    "spacer_stiffness",
    "application_factor",
    "peripheral_speed",
    "inertia_conversion",
    "axial_force",
]


class ApplyFormula(Arguments):
    formula: FormulaName | None = None
    """spacer_stiffness, application_factor (Fa) and axial_force are for a GTD size."""
    coupling: Coupling | None = None
    torque: Torque | None = None
    """Working torque. Power and speed can stand for it."""
    peak_torque: Torque | None = None
    """Largest torque (TAS, Mt max)."""
    power: Power | None = None
    speed: Speed | None = None
    diameter: Length | None = None
    """Hirth: outer. Flange: bolt circle. Stieber: shaft. Peripheral speed: outer, when there is no size."""
    inner_diameter: Length | None = None
    radius: Length | None = None
    """Hirth preload: of the teeth."""
    length: Length | None = None
    """Stieber: clamped length. Spacer: length beyond the standard. Axial force: the displacement."""
    gap: Length | None = None
    """Spacer: the whole distance between shaft ends, in place of length."""
    bolts: int | None = None
    friction: Number | None = None
    shock_factor: Number | None = None
    """SK."""
    load_inertia: Inertia | None = None
    motor_inertia: Inertia | None = None
    inertia: Inertia | None = None
    """To convert. Give a GD² in kgf·m² and a J in kg·m²."""
    unit: str | None = None
    """The unit wanted for the answer."""
