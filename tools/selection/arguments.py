"""What a user can say about a drive."""

from typing import Annotated, Literal

from pydantic import Field

from tools.results import Arguments, Coupling
from tools.units import Length, Number, Power, Speed, Temperature, Torque

Driver = Literal[
    "electric_motor", "combustion_engine", "gas_turbine", "steam_turbine", "water_turbine", "steam_engine"
]
FactorKind = Literal["machine", "driver", "hours", "starts", "temperature"]
LoadClass = Literal["A", "B", "C", "D", "E", "F", "G", "light", "moderate", "heavy", "very_heavy"]
Hub = Literal["parallel", "taper", "taper_bush"]
Cylinders = Annotated[int, Field(ge=-1000, le=1000)]


class Drive(Arguments):
    power: Power | None = None
    """The motor's or engine's rated power."""
    absorbed_power: Power | None = None
    """The power that the machine really takes (potência efetiva)."""
    torque: Torque | None = None
    """Working torque at the coupling, before any service factor, in place of a power."""
    speed: Speed | None = None
    """Speed at the coupling, or at the gearbox's input when gear_ratio is given."""
    poles: int | None = None
    """The motor's poles; stands for the speed when none is given."""
    frequency_hz: Number | None = None
    """Supply frequency, for use with poles."""
    top_speed: Speed | None = None
    """Where an inverter (VFD) runs the drive faster than `speed`: the highest it reaches."""
    top_frequency_hz: Number | None = None
    """The inverter's highest frequency, in place of top_speed."""
    gear_ratio: Number | None = None
    """Reduction, only when the coupling is on the gearbox's output."""
    machine: str | None = None
    """The driven machine, in the user's words."""
    load_class: LoadClass | None = None
    """Only when the user names it: GTD's letter or MX's word. Stands for the machine in that family."""
    service_factor: Number | None = None
    """The user's own overall service factor. Not a motor nameplate's SF."""
    machine_factor: Number | None = None
    """The user's own factor for the driven machine alone."""
    driver: Driver | None = None
    cylinders: Cylinders | None = None
    hours_per_day: Number | None = None
    starts_per_hour: Number | None = None
    temperature: Temperature | None = None
    shafts: list[Length] = Field(default_factory=list, max_length=2)
    """Shaft diameters."""
    motor_frame: str | None = None
    """IEC or NEMA frame, such as 225S/M or 256T; gives the motor's shaft."""
    vertical: bool | None = None
    gap: Length | None = None
    """Distance between shaft ends."""
    peak_torque: Torque | None = None
    """Starting or peak torque."""
    hub: Hub | None = None
    key: Literal["din", "other"] | None = None
    balanced: bool | None = None
    """False when dynamic balancing is ruled out."""


class SelectCoupling(Drive):
    families: list[str] = Field(default_factory=list, max_length=12)
    """Any of aee, ac, mx, gtd, teteflex, uniflex. Empty compares all."""
    form: str | None = None
    """AEE form."""


class CheckCoupling(Drive):
    coupling: Coupling


class ReplaceCoupling(Arguments):
    coupling: Coupling | None = None
    """The coupling to be replaced."""
    families: list[str] = Field(default_factory=list, max_length=12)
    """Families to choose from. Empty means all the others."""
    speed: Speed | None = None
    """The real speed, if known; otherwise the old coupling's limit must be matched."""
    shafts: list[Length] = Field(default_factory=list, max_length=2)
    """The real shafts, if known; otherwise the old coupling's largest bore must be matched."""
    flange: bool = False
    """True asks for other brands' gear couplings whose flange mates with this AEE."""
    other_brand: str | None = None
    """Another brand's gear coupling, such as Falk 1030G, to find the AEE with the same flange."""


class LookUpFactor(Arguments):
    families: list[str] = Field(default_factory=list, max_length=12)
    """Any of aee, ac, mx, gtd, teteflex, uniflex. Empty means all."""
    machine: str | None = None
    """The driven machine, in the user's words."""
    load_class: LoadClass | None = None
    """GTD's letter or MX's word, in place of the machine."""
    driver: Driver | None = None
    cylinders: Cylinders | None = None
    hours_per_day: Number | None = None
    starts_per_hour: Number | None = None
    temperature: Temperature | None = None
    general_table: bool = False
    """True reads only GTD's general-purpose table (6.1)."""
    factor: FactorKind | None = None
    """The factor asked about; with no value for it, its table is given in brief."""
    power: Power | None = None
    """With speed: a fan's N/n, or the row of MX table 2."""
    speed: Speed | None = None
    service_factor: Number | None = None
    """Fc, the column of MX table 2."""
