"""Torque, power and speed: any two give the third. The constants are physical, not a catalog's."""

import math
from typing import Literal

from pydantic import BaseModel

from tools.errors import InvalidInput, MissingInput, require_positive
from tools.motor import speed_assumption, speed_from_poles
from tools.results import Arguments, Reference, Result, notice
from tools.selection.methods import catalog_torque
from tools.units import DIMENSION_OF, DIMENSIONS, Given, Number, Power, Quantity, Speed, Torque

Kind = Literal["torque", "power", "speed"]

# The first of each is the default for an answer, and the rest are shown beside it.
USUAL_UNITS: dict[Kind, tuple[str, ...]] = {
    "torque": ("N·m", "kgf·m"),
    "power": ("kW", "cv", "hp"),
    "speed": ("rpm",),
}
NOMINAL_TORQUE = Reference(source="sem0241-aula10", section="10.3.1", topic="nominal_torque")

# Nameplate figures are rounded, so three of them agree only this closely.
AGREEMENT = 0.03


class ConvertTorque(Arguments):
    power: Power | None = None
    torque: Torque | None = None
    speed: Speed | None = None
    """With gear_ratio, the speed at the gearbox's input."""
    poles: int | None = None
    """The motor's poles; stands for the speed when none is given."""
    frequency_hz: Number | None = None
    """Supply frequency, for use with poles."""
    gear_ratio: Number | None = None
    """Reduction: 25 for 1:25."""
    efficiency: Number | None = None
    """Of the transmission: 0 to 1, or per cent."""
    service_factor: Number | None = None
    family: str | None = None
    """Only when the torque is wanted by that catalog's own formula."""
    unit: str | None = None
    """The unit wanted for the answer, such as N·m, kgf·m, kW, cv or rpm."""


class Shaft(BaseModel):
    """What is known of the load on one shaft."""

    torque: Quantity | None = None
    power: Quantity | None = None
    speed: Quantity | None = None

    def known(self) -> dict[Kind, Quantity]:
        return {kind: value for kind in USUAL_UNITS if (value := getattr(self, kind))}


class TorqueConversion(Result):
    kind: Kind
    answer: Quantity
    equivalents: list[Quantity]
    solved: Kind | None = None
    constant: float | None = None  # in torque = constant × power / speed, for the units of `driving`
    driving: Shaft
    driven: Shaft | None = None  # past the gearbox or the losses
    answer_is_driven: bool = False
    gear_ratio: float | None = None
    efficiency: float | None = None
    service_factor: float | None = None
    factored: Quantity | None = None  # the answer times the service factor


def convert_torque(arguments: ConvertTorque) -> TorqueConversion:
    """Torque, power or speed from the other two, also past a gearbox. One alone is converted to `unit`."""
    require_positive(**arguments.model_dump(include={"gear_ratio", "service_factor", "efficiency"}))
    require_positive(power=arguments.power, torque=arguments.torque, speed=arguments.speed)
    unit = wanted_unit(arguments.unit, *USUAL_UNITS)
    notes = Result()
    given = Shaft(torque=arguments.torque, power=arguments.power, speed=_speed(arguments, notes))
    kind = _asked_for(given, unit, geared=arguments.gear_ratio is not None)
    unit = unit or _default_unit(kind, given)
    ratio, efficiency = arguments.gear_ratio or 1.0, _as_fraction(arguments.efficiency)
    transmitted = arguments.gear_ratio is not None or arguments.efficiency is not None
    if arguments.gear_ratio and arguments.efficiency is None and kind != "speed":
        notes.assumptions.append(notice("lossless_gearbox"))

    # Whoever asks what power a torque takes through a transmission has the load's torque in hand.
    load = given.torque if transmitted and kind == "power" and given.speed else None
    if load:
        given.torque = _scaled(load, 1 / (ratio * efficiency))
        notes.assumptions.append(notice("torque_at_output"))
    driving, solved = _completed(given, kind, unit, notes)
    if arguments.family and solved == "torque" and given.power and given.speed:
        torque, source = catalog_torque(arguments.family, given.power, given.speed)
        driving.torque, notes.references = torque.as_unit(unit if kind == "torque" else "N·m"), [source]
    driven = _past_gearbox(driving, ratio, efficiency) if transmitted else None
    answer = (driven if driven and not load else driving).known()[kind].as_unit(unit)
    factor = arguments.service_factor if kind != "speed" else None
    return TorqueConversion(
        **dict(notes),
        kind=kind,
        answer=answer,
        equivalents=equivalents(answer, USUAL_UNITS[kind]),
        solved=solved,
        constant=_constant(driving),
        driving=driving,
        driven=driven,
        answer_is_driven=transmitted and not load,
        gear_ratio=arguments.gear_ratio,
        efficiency=arguments.efficiency and efficiency,
        service_factor=factor,
        factored=_scaled(answer, factor) if factor else None,
    )


def torque_from(power: Quantity, speed: Quantity) -> Quantity:
    """T = P / ω.

    >>> round(torque_from(Power(value=1, unit="cv"), Speed(value=1, unit="rpm")).to("kgf·cm"))
    71620
    """
    return Quantity(value=power.to("W") / speed.to("rad/s"), unit="N·m")


def wanted_unit(text: str | None, *dimensions: str) -> str | None:
    """The unit that `text` spells, which must measure one of `dimensions`."""
    if not text:
        return None
    unit = Given(value=0, unit=text).unit
    if DIMENSION_OF.get(unit) not in dimensions:
        units = [known for dimension in dimensions for known in DIMENSIONS[dimension]]
        raise InvalidInput("unit_not_offered", unit=text, units=units)
    return unit


def equivalents(quantity: Quantity, units: tuple[str, ...]) -> list[Quantity]:
    return [quantity.as_unit(unit) for unit in units if unit != quantity.unit]


def _speed(arguments: ConvertTorque, notes: Result) -> Quantity | None:
    if arguments.speed or arguments.poles is None:
        return arguments.speed
    notes.assumptions.append(speed_assumption(arguments.poles, arguments.frequency_hz))
    return Quantity(value=speed_from_poles(arguments.poles, arguments.frequency_hz), unit="rpm")


def _asked_for(given: Shaft, unit: str | None, geared: bool) -> Kind:
    """The kind that the unit names; else the one left out of three; else the only one given."""
    known = given.known()
    absent = [kind for kind in USUAL_UNITS if kind not in known]
    wanted = next((kind for kind in USUAL_UNITS if unit in DIMENSIONS[kind]), None)
    if len(known) >= 2:
        return wanted or ("torque" if geared or not absent else absent[0])
    if wanted in known:
        return wanted
    if known and not wanted:
        [(kind, value)] = known.items()
        if geared or value.unit != "rpm":
            return kind
    needed = [kind for kind in absent if kind != (wanted or "torque")]
    raise MissingInput(*("speed" if kind == "speed" else f"{kind}_alone" for kind in needed))


def _default_unit(kind: Kind, given: Shaft) -> str:
    """A lone value is there to be converted, so it is not answered in its own unit."""
    known = given.known()
    own = known[kind].unit if len(known) == 1 else None
    return next((unit for unit in USUAL_UNITS[kind] if unit != own), USUAL_UNITS[kind][0])


def _completed(given: Shaft, kind: Kind, unit: str, notes: Result) -> tuple[Shaft, Kind | None]:
    """`given` with its third value, and which that was. Of three given, `kind` is worked out again."""
    known = given.known()
    if len(known) == 1:
        return given, None
    solved = next((absent for absent in USUAL_UNITS if absent not in known), kind)
    value = _third(known, solved).as_unit(unit if solved == kind else USUAL_UNITS[solved][0])
    stated = known.get(solved)
    if stated and not math.isclose(stated.to(value.unit), value.value, rel_tol=AGREEMENT):
        notes.warnings.append(notice("three_disagree", stated=stated, computed=value.as_unit(stated.unit)))
    notes.references.append(NOMINAL_TORQUE)
    return given.model_copy(update={solved: value}), solved


def _third(known: dict[Kind, Quantity], kind: Kind) -> Quantity:
    if kind == "torque":
        return torque_from(known["power"], known["speed"])
    if kind == "power":
        return Quantity(value=known["torque"].to("N·m") * known["speed"].to("rad/s"), unit="W")
    return Quantity(value=known["power"].to("W") / known["torque"].to("N·m"), unit="rad/s")


def _constant(shaft: Shaft) -> float | None:
    if not (shaft.torque and shaft.power and shaft.speed):
        return None
    return shaft.torque.value * shaft.speed.value / shaft.power.value


def _past_gearbox(shaft: Shaft, ratio: float, efficiency: float) -> Shaft:
    factors = {"torque": ratio * efficiency, "power": efficiency, "speed": 1 / ratio}
    return Shaft(**{kind: _scaled(value, factors[kind]) for kind, value in shaft.known().items()})


def _as_fraction(efficiency: float | None) -> float:
    if efficiency is None:
        return 1.0
    if efficiency > 100:
        raise InvalidInput("efficiency_over_100", efficiency=efficiency)
    return efficiency / 100 if efficiency > 1 else efficiency


def _scaled(quantity: Quantity, factor: float) -> Quantity:
    return Quantity(value=quantity.value * factor, unit=quantity.unit)
