"""Angular misalignment between its three forms: an angle, a slope, and a difference in gap."""

import math

from tools.errors import InvalidInput
from tools.units import Quantity

RIGHT_ANGLE = 90


def is_gap_difference(tilt: Quantity) -> bool:
    return tilt.converts_to("mm")


def convert_tilt(tilt: Quantity, unit: str, diameter_mm: float) -> Quantity:
    """`tilt` as an angle or a gap difference in `unit`. The gap is measured across `diameter_mm`.

        slope = tan α = (A − B) / diameter

    >>> round(convert_tilt(Quantity(value=1, unit="°"), "mm", 304.8).value, 2)
    5.32
    >>> round(convert_tilt(Quantity(value=0.18, unit="mm/100mm"), "°", 140).value, 2)
    0.1
    """
    if tilt.converts_to("°") and tilt.to("°") >= RIGHT_ANGLE:
        raise InvalidInput("tilt_impossible", tilt=tilt)
    if tilt.converts_to(unit):
        return tilt.as_unit(unit)
    if is_gap_difference(tilt):
        slope = tilt.to("mm") / diameter_mm
    elif tilt.converts_to("°"):
        slope = math.tan(tilt.to("rad"))
    else:
        slope = tilt.to("mm/m") / 1000
    gap_difference = Quantity(value=slope * diameter_mm, unit="mm")
    angle = Quantity(value=math.atan(slope), unit="rad")
    return (angle if angle.converts_to(unit) else gap_difference).as_unit(unit)
