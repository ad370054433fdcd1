"""The lecture notes' formulas, fed from a user's inputs."""

from tools.errors import InvalidInput, NotCovered
from tools.formulas import equations
from tools.formulas.working import GD2_PER_INERTIA, Working
from tools.results import fits, notice
from tools.units import Quantity

# Dry metal on metal stays well below this; a larger figure is a per cent or a slip of the finger.
LARGEST_FRICTION = 1


def hirth_stress(work: Working) -> Quantity:
    torque = work.torque()
    if work.arguments.inner_diameter is None:
        work.result.assumptions.append(notice("solid_section"))
    modulus = work.put("modulus", equations.polar_section_modulus(*_ring(work)), "mm³")
    work.result.steps.append("section_modulus")
    work.result.warnings.append(notice("hirth_allowable_lost"))
    return work.answer("hirth_stress", work.put("torque_n_mm", torque * 1000, "N·mm") / modulus, "MPa")


def hirth_preload(work: Working) -> Quantity:
    torque = work.torque()
    if work.arguments.radius:
        radius = work.take("radius", "m")
    else:
        mean = Quantity(value=sum(_ring(work)) / 4, unit="mm")
        work.result.assumptions.append(notice("mean_radius", radius=mean))
        radius = work.put("radius", mean.to("m"), "m")
    return work.answer("hirth_preload", equations.hirth_preload(torque, radius), "N")


def flange_bolt_force(work: Working) -> Quantity:
    torque, friction = work.torque(), work.take("friction")
    if friction > LARGEST_FRICTION:
        raise InvalidInput("friction_too_high", friction=friction)
    if work.arguments.diameter:
        circle = work.take("diameter", "m")
    else:
        circle = work.put("diameter", 2 * work.take("radius", "m"), "m")
    force = equations.flange_bolt_force(torque, circle, work.take("bolts"), friction)
    return work.answer("flange_bolt_force", force, "N")


def stieber_torque(work: Working) -> Quantity:
    torque = equations.stieber_torque(work.take("diameter", "cm"), work.take("length", "cm"))
    return work.answer("stieber_torque", torque, "kgf·cm")


def bellows_peak(work: Working) -> Quantity:
    return work.answer("bellows_peak", equations.bellows_peak_rating(work.peak_torque()), "N·m")


def bellows_acceleration(work: Working) -> Quantity:
    rating = equations.bellows_acceleration_rating(
        work.peak_torque(),
        work.take("shock_factor"),
        work.inertia("load_inertia"),
        work.inertia("motor_inertia"),
    )
    return work.answer("bellows_acceleration", rating, "N·m")


def nominal_torque(work: Working) -> Quantity:
    torque = equations.nominal_torque(work.take("power", "cv"), work.take("speed", "rpm"))
    return work.answer("nominal_torque", torque, "kgf·cm")


def shock_ratio(work: Working) -> Quantity:
    peak = work.arguments.peak_torque
    unit = peak.unit if peak else "N·m"
    ratio = work.take("peak_torque", unit) / work.torque(unit)
    if not fits(1, ratio):
        work.result.warnings.append(notice("peak_below_nominal"))
    return work.answer("shock_ratio", ratio)


def inertia_conversion(work: Working) -> Quantity:
    given = work.arguments.inertia or _catalog_inertia(work)
    # Catalogs often print a GD² in kg·m², so whoever has that unit and wants it back holds a GD².
    if given.unit == "kgf·m²" or (work.arguments.inertia and given.unit == work.arguments.unit == "kg·m²"):
        return work.answer(
            "inertia_from_gd2", work.put("gd2", given.value, "kgf·m²") / GD2_PER_INERTIA, "kg·m²"
        )
    inertia = work.put("inertia", given.to("kg·m²"), "kg·m²")
    return work.answer("gd2_from_inertia", inertia * GD2_PER_INERTIA, "kgf·m²")


def _catalog_inertia(work: Working) -> Quantity:
    for column in ("gd2", "inertia"):
        if work.has_cell(column):
            return work.cell(column)
    raise NotCovered("no_catalog_inertia", coupling=work.coupling)


def _ring(work: Working) -> tuple[float, float]:
    """Outer and inner diameters in mm."""
    outer = work.take("diameter", "mm")
    inner = (
        work.take("inner_diameter", "mm")
        if work.arguments.inner_diameter
        else work.put("inner_diameter", 0, "mm")
    )
    if fits(outer, inner):
        terms = work.result.terms
        raise InvalidInput("inner_not_smaller", inner=terms["inner_diameter"], outer=terms["diameter"])
    return outer, inner
