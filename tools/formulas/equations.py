"""The equations themselves, in plain numbers. Sections are those of the lecture notes unless said."""

import math

HIRTH_FLANK_ANGLE = math.radians(30)


def polar_section_modulus(outer: float, inner: float) -> float:
    """Wt [mm³] of a ring with diameters in mm (10.2.1).

        Wt = π·D³/16 · (1 − (d/D)⁴)

    >>> round(polar_section_modulus(80, 40))
    94248
    """
    return math.pi * outer**3 / 16 * (1 - (inner / outer) ** 4)


def hirth_preload(torque: float, radius: float) -> float:
    """The axial force [N] that keeps Hirth teeth engaged, from a torque in N·m and a radius in m (10.2.1).

        Pa = Mt/R · 2·tan 30°

    >>> round(hirth_preload(500, 0.04))
    14434
    """
    return torque / radius * 2 * math.tan(HIRTH_FLANK_ANGLE)


def flange_bolt_force(torque: float, bolt_circle: float, bolts: float, friction: float) -> float:
    """The force [N] in each bolt of flanges that drive by friction, from N·m and a diameter in m (10.2.2).

        Pp = 2·Mt / (Dk·np·μ)

    >>> round(flange_bolt_force(2000, 0.16, 6, 0.15))
    27778
    """
    return 2 * torque / (bolt_circle * bolts * friction)


def stieber_torque(diameter: float, length: float) -> float:
    """The torque [kgf·cm] that a Stieber coupling transmits. Empirical: both lengths must be in cm (8.2.4).

        Mt = 130·d²·L

    >>> stieber_torque(5, 8)
    26000
    """
    return 130 * diameter**2 * length


def bellows_peak_rating(peak_torque: float) -> float:
    """The rating that a bellows coupling needs for a motor's peak torque, in the same unit (10.3.1).

        TKN = 1.5·TAS

    >>> bellows_peak_rating(18)
    27.0
    """
    return 1.5 * peak_torque


def bellows_acceleration_rating(peak_torque: float, shock_factor: float, load: float, motor: float) -> float:
    """The same, from the share of the peak that accelerates the load. The inertias share a unit (10.3.1).

        TKN = TAS·SK · JL/(JA + JL)

    >>> bellows_acceleration_rating(40, 2, load=6, motor=4)
    48.0
    """
    return peak_torque * shock_factor * load / (motor + load)


def nominal_torque(power: float, speed: float) -> float:
    """Torque [kgf·cm] from a power in cv and a speed in rpm (10.3.1).

        Mt = 71620·N/n

    >>> nominal_torque(10, 1000)
    716.2
    """
    return 71620 * power / speed


def spacer_stiffness(standard: float, per_metre: float, extra_length: float) -> float:
    """Torsional stiffness [MN·m/rad] with a spacer `extra_length` m longer than standard (GTD 4.4.4).

    The extra tube is a spring in series with the standard coupling.

        Rt = RS3·RSE / (L·RS3 + RSE)

    >>> round(spacer_stiffness(2.721, 2.246, 0.5), 4)
    1.6945
    """
    return standard * per_metre / (extra_length * standard + per_metre)


def peripheral_speed(diameter: float, speed: float) -> float:
    """The speed [m/s] of a rim, from its diameter in m and its speed in rpm.

        v = π·D·n / 60

    >>> round(peripheral_speed(0.222, 3000), 2)
    34.87
    """
    return math.pi * diameter * speed / 60
