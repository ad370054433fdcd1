"""From what the user said about a drive to what the methods work with."""

from typing import Literal

from pydantic import BaseModel, Field

from corpus.machines import find_machine
from tools.errors import InvalidInput, MissingInput, require_positive
from tools.motor import (
    frame_reference,
    frame_shaft,
    frequency_from_speed,
    poles_from_speed,
    speed_assumption,
    speed_from_poles,
)
from tools.selection.arguments import Drive, Driver, Hub, LoadClass
from tools.selection.notes import Notes
from tools.units import Quantity

HOURS_IN_A_DAY = 24
ABSOLUTE_ZERO_C = -273.15
# Where a frame's shaft depends on the poles, the slower motors have the thicker one.
POLES_OF_THICKEST_SHAFT = 4
# Light to heavy, and each has a factor in every catalog.
COMMON_MACHINES = ("centrifugal_pump", "belt_conveyor", "mixer", "winch", "mill")


class Duty(BaseModel):
    """The drive as understood. What is null was not said: a method that needs it states its default."""

    machine: str | None = Field(default=None, description="An id of the machine vocabulary.")
    load_class: LoadClass | None = None
    power: Quantity | None = None
    absorbed_power: Quantity | None = None
    torque: Quantity | None = None
    speed: Quantity | None = Field(default=None, description="At the coupling, in rpm.")
    top_speed: Quantity | None = Field(
        default=None, description="At the coupling, where it is above `speed`."
    )
    gear_ratio: float | None = None
    service_factor: float | None = None
    machine_factor: float | None = None
    driver: Driver | None = None
    cylinders: int | None = None
    hours_per_day: float | None = None
    starts_per_hour: float | None = None
    temperature: Quantity | None = None
    shafts: list[Quantity] = Field(default_factory=list)
    vertical: bool | None = None
    gap: Quantity | None = None
    peak_torque: Quantity | None = None
    hub: Hub | None = None
    key: Literal["din", "other"] | None = None
    balanced: bool | None = None

    @property
    def fastest(self) -> Quantity | None:
        """What the speed limits are held against. The torque goes by the rated speed."""
        return self.top_speed or self.speed


def missing_fields(drive: Drive) -> list[str]:
    """What a selection cannot do without."""
    known = {
        "power": drive.power or drive.absorbed_power or drive.torque,
        "speed": drive.speed or drive.torque or drive.poles is not None,
        "machine": drive.machine or drive.load_class or drive.service_factor or drive.machine_factor,
    }
    return [field for field, given in known.items() if not given]


def require_complete(drive: Drive) -> None:
    refuse_impossible(drive)
    if missing := missing_fields(drive):
        raise MissingInput(*missing)


def refuse_impossible(drive: Drive) -> None:
    positive = (
        "power absorbed_power torque speed gear_ratio service_factor machine_factor cylinders "
        "hours_per_day peak_torque top_speed top_frequency_hz frequency_hz"
    )
    require_positive(**{field: getattr(drive, field) for field in positive.split()})
    for shaft in drive.shafts:
        require_positive(shaft=shaft)
    if drive.hours_per_day and drive.hours_per_day > HOURS_IN_A_DAY:
        raise InvalidInput("too_many_hours", hours=drive.hours_per_day)
    if drive.starts_per_hour and drive.starts_per_hour < 0:
        raise InvalidInput("below_zero", field="starts_per_hour", value=drive.starts_per_hour)
    if drive.gap and drive.gap.value < 0:
        raise InvalidInput("below_zero", field="shaft_gap", value=drive.gap)
    if drive.temperature and drive.temperature.to("°C") < ABSOLUTE_ZERO_C:
        raise InvalidInput("impossible_temperature", temperature=drive.temperature)


def understand(drive: Drive, notes: Notes) -> Duty:
    """Resolve the machine, the driver, the speed at the coupling and the shafts."""
    duty = Duty.model_validate(drive.model_dump(include=set(Duty.model_fields)))
    duty.machine = _machine(drive)
    duty.driver = _driver(drive)
    duty.speed = _speed(drive, notes)
    duty.top_speed = _top_speed(drive, duty.speed, notes)
    duty.shafts += _motor_shaft(drive, notes)
    if drive.power and drive.absorbed_power and drive.absorbed_power.to("kW") > drive.power.to("kW"):
        notes.warn("absorbed_above_rated", absorbed=duty.absorbed_power, power=duty.power)
    if drive.service_factor and drive.service_factor < 1:
        notes.warn("factor_below_one", factor=drive.service_factor)
    return duty


def _machine(drive: Drive) -> str | None:
    machine = find_machine(drive.machine or "")
    if drive.machine and not (machine or drive.load_class or drive.service_factor or drive.machine_factor):
        raise InvalidInput("unknown_machine", name=drive.machine, examples=list(COMMON_MACHINES))
    return machine.id if machine else None


def _driver(drive: Drive) -> Driver | None:
    if drive.driver:
        return drive.driver
    if drive.cylinders:
        return "combustion_engine"
    return "electric_motor" if drive.poles or drive.motor_frame else None


def _speed(drive: Drive, notes: Notes) -> Quantity | None:
    if drive.speed:
        rpm = drive.speed.to("rpm")
    elif drive.poles is not None:
        rpm = speed_from_poles(drive.poles, drive.frequency_hz)
        notes.assumptions.append(speed_assumption(drive.poles, drive.frequency_hz))
    else:
        rpm = None
    if drive.gear_ratio:
        notes.assume("torque_after_gearbox" if drive.torque else "coupling_after_gearbox")
    return None if rpm is None else Quantity(value=rpm / (drive.gear_ratio or 1), unit="rpm")


def _top_speed(drive: Drive, speed: Quantity | None, notes: Notes) -> Quantity | None:
    if drive.top_speed:
        rpm = drive.top_speed.to("rpm") / (drive.gear_ratio or 1)
    elif drive.top_frequency_hz and speed:
        rated = drive.frequency_hz or frequency_from_speed(speed.value * (drive.gear_ratio or 1))
        rpm = speed.value * drive.top_frequency_hz / rated
        notes.assume("top_speed_from_frequency", top=drive.top_frequency_hz, rated=rated)
    else:
        return None
    return Quantity(value=rpm, unit="rpm") if speed is None or rpm > speed.value else None


def _motor_shaft(drive: Drive, notes: Notes) -> list[Quantity]:
    if not drive.motor_frame or drive.gear_ratio or len(drive.shafts) == 2:
        return []
    poles = drive.poles or (drive.speed and poles_from_speed(drive.speed.to("rpm")))
    try:
        shaft = frame_shaft(drive.motor_frame, poles or POLES_OF_THICKEST_SHAFT)
    except InvalidInput:
        if not drive.shafts:
            raise
        notes.assume("shaft_is_the_motors", frame=drive.motor_frame)
        return []
    notes.assume("shaft_from_frame", frame=drive.motor_frame, shaft=shaft)
    notes.references.append(frame_reference(drive.motor_frame))
    return [shaft]
