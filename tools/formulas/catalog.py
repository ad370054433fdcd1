"""The formulas that need a catalog size's own figures."""

import math

from tools.errors import NotCovered
from tools.formulas import equations
from tools.formulas.working import Working
from tools.results import Correction, Reference, fits, notice
from tools.selection.gtd import CV_PER_KW, LEAST_APPLICATION_FACTOR, Gtd
from tools.selection.methods import METHODS
from tools.units import Quantity

# The one point of the lost force curve that GTD 4.4's example prints: size, mm and N.
EXAMPLE_SIZE, EXAMPLE_DISPLACEMENT, EXAMPLE_FORCE = "806", 1.5, 1065.9

# Where a catalog ties dynamic balancing to the speed of the rim.
BALANCING_ADVICE = {
    "mx": Reference(source="mx-cubo-cheio", section="Características técnicas", topic="rim_speed_mx"),
    "teteflex": Reference(source="sem0241-aula10", section="Teteflex", topic="rim_speed_teteflex"),
}


def spacer_stiffness(work: Working) -> Quantity:
    if work.arguments.length:
        extra = work.take("length", "m")
        work.result.errata.append(Correction.of("gtd_stiffness_length"))
    else:
        standard = work.put("standard_gap", work.cell("gap").value, "mm")
        gap = work.take("gap", "mm")
        if not fits(standard, gap):
            raise NotCovered("gap_below_standard", coupling=work.coupling, **work.result.terms)
        extra = work.put("length", max(gap - standard, 0) / 1000, "m")
        work.result.steps.append("extra_length")
    stiffness, per_metre = work.cell("torsional_stiffness"), work.cell("spacer_stiffness")
    total = equations.spacer_stiffness(stiffness.value, per_metre.value, extra)
    return work.answer("spacer_stiffness", total, stiffness.unit)


def application_factor(work: Working) -> Quantity:
    power = work.arguments.power
    if work.arguments.torque or power is None:
        torque = work.take("torque", "N·m")
    else:
        cv = work.put("power", power.value if power.unit == "cv" else power.to("kW") * CV_PER_KW, "cv")
        torque = work.put("torque", cv * Gtd.constants["cv"] / work.take("speed", "rpm"), "N·m")
        work.result.steps.append("gtd_service_torque")
    factor = work.cell("rated_torque").value / torque
    enough = fits(work.put("threshold", LEAST_APPLICATION_FACTOR.value), factor)
    work.result.finding = "factor_enough" if enough else "factor_too_low"
    return work.answer("application_factor", factor)


def axial_force(work: Working) -> Quantity:
    """Only the printed points: the stiffness is not linear, and its curve is lost."""
    points = {work.cell("printed_lateral").value: work.cell("axial_force").value}
    work.cell("axial_limit")
    asked = work.take("length", "mm") if work.arguments.length else work.put("length", max(points), "mm")
    if work.coupling.size == EXAMPLE_SIZE:
        points[EXAMPLE_DISPLACEMENT] = EXAMPLE_FORCE
    for displacement, force in points.items():
        if math.isclose(displacement, asked, rel_tol=1e-3):
            return work.answer("axial_force", force, "N")
    raise NotCovered("force_curve_lost", coupling=work.coupling, **work.result.terms)


def peripheral_speed(work: Working) -> Quantity:
    coupling, speed = work.result.coupling, work.take("speed", "rpm")
    if work.arguments.diameter:
        diameter = work.take("diameter", "m")
    else:
        diameter = work.put("diameter", work.cell("outer_diameter").to("m"), "m")
    rim = equations.peripheral_speed(diameter, speed)
    _advise_on_balancing(work, rim, speed)
    if coupling and coupling.size and not fits(speed, (limit := work.cell("max_speed")).value):
        work.result.warnings.append(notice("above_top_speed", coupling=coupling, limit=limit))
    return work.answer("peripheral_speed", rim, "m/s")


def _advise_on_balancing(work: Working, rim: float, speed: float) -> None:
    result, coupling = work.result, work.result.coupling
    if coupling and coupling.family in BALANCING_ADVICE:
        threshold = work.put("threshold", METHODS[coupling.family].balancing_speed, "m/s")
        result.finding = "rim_is_slow" if fits(rim, threshold) else "balance_rim"
        result.references.append(BALANCING_ADVICE[coupling.family])
    elif coupling and coupling.size and work.has_cell("unbalanced_speed"):
        result.finding = (
            "speed_is_low" if fits(speed, work.cell("unbalanced_speed").value) else "balance_speed"
        )
    else:
        result.finding = "no_balancing_rule"
        for family, reference in BALANCING_ADVICE.items():
            work.put(f"{family}_threshold", METHODS[family].balancing_speed, "m/s")
            result.references.append(reference)
