"""The keyway tool: from shafts, a motor frame or a key's width to everything a machinist needs."""

from typing import Literal

from pydantic import BaseModel, Field

from tools.errors import MissingInput, NotCovered, require_positive
from tools.fits import Fit, corrections, iso_fit
from tools.keyway.keys import Key, Standard, key_for, key_of_width, key_references
from tools.keyway.strength import KeyLength, key_length
from tools.motor import frame_reference, frame_shaft, poles_from_speed, speed_assumption, speed_from_poles
from tools.results import Arguments, Reference, Result, notice
from tools.torque import torque_from
from tools.units import Length, Power, Quantity, Speed, Stress, Torque

Seat = Literal["normal", "tight"]

# The width's tolerance classes, which GTD 5.4 gives as DIN 6885's.
SEATS: dict[Seat, dict[str, str]] = {
    "normal": {"shaft": "N9", "hub": "JS9", "key": "h9"},
    "tight": {"shaft": "P9", "hub": "P9", "key": "h9"},
}


class SizeKeyway(Arguments):
    shafts: list[Length] = Field(default_factory=list, max_length=4)
    """Shaft or bore diameters."""
    standard: Standard | None = None
    """Only when the user names it. Otherwise a shaft in inches takes an inch key."""
    motor_frame: str | None = None
    """IEC or NEMA frame, in place of the motor's shaft."""
    poles: int | None = None
    torque: Torque | None = None
    power: Power | None = None
    speed: Speed | None = None
    shear_stress: Stress | None = None
    """Allowable; with the load it gives the key's length."""
    crushing_stress: Stress | None = None
    """Allowable bearing pressure (esmagamento); with the load it gives the key's length."""
    fit: Seat | None = None
    """Of the keyway's width."""
    key_width: Length | None = None
    """To find which shafts take this key."""
    shaft_fit: Literal["H7", "k6", "m6", "j6"] | None = None
    """To get the ISO 286 limits of the diameter itself."""


class Keyway(BaseModel):
    """A key in its shaft. Plain numbers are in the key's unit."""

    key: Key
    given: Quantity | None = None  # the diameter as the user or the frame gave it
    shaft: float | None = None
    depth_across_bore: float | None = None  # d + t2, which is what a caliper measures in the hub
    width_fits: dict[str, Fit] = Field(default_factory=dict)  # by part: shaft, hub and key
    length: KeyLength | None = None


class KeywaySizing(Result):
    keyways: list[Keyway] = Field(default_factory=list)
    fit: Seat = "normal"
    diameter_fits: list[Fit] = Field(default_factory=list)
    torque: Quantity | None = None
    shear_stress: Quantity | None = None
    crushing_stress: Quantity | None = None


def size_keyway(arguments: SizeKeyway) -> KeywaySizing:
    """The key and keyways for a shaft (DIN 6885 or inch): section, depths, radius and ISO 286 fits.

    With a load and allowable stresses, also the key's minimum length.
    """
    _validate(arguments)
    sizing = KeywaySizing(
        fit=arguments.fit or "normal",
        shear_stress=arguments.shear_stress,
        crushing_stress=arguments.crushing_stress,
    )
    sizing.torque = _torque(arguments, sizing)
    for shaft in _shafts(arguments, sizing):
        if arguments.shaft_fit:
            sizing.diameter_fits.append(iso_fit(arguments.shaft_fit, shaft))
            sizing.references.append(Reference.to_table("iso_fits"))
        try:
            sizing.keyways.append(_keyway(shaft, key_for(shaft, arguments.standard), sizing))
        except NotCovered:
            # A shaft too thin for any key still has a fit.
            if not arguments.shaft_fit:
                raise
    if arguments.key_width:
        _add_key_of_width(arguments.key_width, arguments.standard, sizing)
    for keyway in sizing.keyways:
        sizing.references += key_references(keyway.key)
        if keyway.key.standard == "din":
            _add_width_fits(keyway, sizing)
    return sizing


def _validate(arguments: SizeKeyway) -> None:
    for shaft in arguments.shafts:
        require_positive(shaft=shaft)
    require_positive(**{name: value for name, value in arguments if isinstance(value, Quantity)})
    wants_length = arguments.shear_stress or arguments.crushing_stress
    needs_shaft = wants_length or arguments.shaft_fit or not arguments.key_width
    missing = ["shaft"] if needs_shaft and not (arguments.shafts or arguments.motor_frame) else []
    if wants_length and not arguments.torque:
        if not arguments.power:
            missing.append("torque")
        elif not arguments.speed and arguments.poles is None:
            missing.append("speed")
    if missing:
        raise MissingInput(*missing)


def _torque(arguments: SizeKeyway, sizing: KeywaySizing) -> Quantity | None:
    """The load, where there are stresses to hold it against."""
    if not (arguments.shear_stress or arguments.crushing_stress):
        if arguments.torque or arguments.power:
            sizing.warnings.append(notice("key_length_needs_stresses"))
        return None
    if not (arguments.shear_stress and arguments.crushing_stress):
        unchecked = "crushing_stress" if arguments.shear_stress else "shear_stress"
        sizing.warnings.append(notice("key_stress_unchecked", field=unchecked))
    sizing.assumptions.append(notice("key_bearing_length"))
    if arguments.torque or not arguments.power:
        return arguments.torque
    if arguments.speed:
        return torque_from(arguments.power, arguments.speed)
    poles = arguments.poles or 0
    sizing.assumptions.append(speed_assumption(poles))
    return torque_from(arguments.power, Quantity(value=speed_from_poles(poles), unit="rpm"))


def _shafts(arguments: SizeKeyway, sizing: KeywaySizing) -> list[Quantity]:
    shafts: list[Quantity] = list(arguments.shafts)
    if frame := arguments.motor_frame:
        poles = arguments.poles
        if poles is None and arguments.speed:
            poles = poles_from_speed(arguments.speed.to("rpm"))
        shafts.insert(0, frame_shaft(frame, poles))
        sizing.assumptions.append(notice("keyway_frame_shaft", frame=frame))
        sizing.references.append(frame_reference(frame))
    return list({(shaft.value, shaft.unit): shaft for shaft in shafts}.values())


def _keyway(shaft: Quantity, key: Key, sizing: KeywaySizing) -> Keyway:
    diameter = shaft.to(key.unit)
    keyway = Keyway(key=key, given=shaft, shaft=diameter)
    if key.standard == "din":
        keyway.depth_across_bore = diameter + key.hub_depth
    if sizing.torque:
        keyway.length = key_length(key, shaft, sizing.torque, sizing.shear_stress, sizing.crushing_stress)
        if key.standard == "din" and keyway.length.standard is None:
            sizing.warnings.append(notice("key_too_long"))
    return keyway


def _add_key_of_width(width: Quantity, standard: Standard | None, sizing: KeywaySizing) -> None:
    key = key_of_width(width, standard)
    if not sizing.keyways:
        sizing.keyways.append(Keyway(key=key))
    elif all(keyway.key != key for keyway in sizing.keyways):
        over, up_to = (Quantity(value=end, unit=key.unit) for end in (key.shaft_over, key.shaft_up_to))
        sizing.warnings.append(notice("key_for_other_shafts", width=width, over=over, up_to=up_to))


def _add_width_fits(keyway: Keyway, sizing: KeywaySizing) -> None:
    width = Quantity(value=keyway.key.width, unit="mm")
    keyway.width_fits = {part: iso_fit(name, width) for part, name in SEATS[sizing.fit].items()}
    sizing.references.append(Reference.to_table("iso_fits"))
    sizing.errata += [correction for fit in keyway.width_fits.values() for correction in corrections(fit)]
