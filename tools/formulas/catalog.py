"""The formulas that need a catalog size's own figures."""

import math

from tools.errors import MissingInput, NotCovered
from tools.formulas import equations
from tools.formulas.working import Working
from tools.results import Correction, Reference, fits, notice
from tools.units import Quantity

# GTD 6.1.2 and 5.1.1.
GTD_TORQUE_CONSTANT = 7066.39
GTD_CV = {"cv": 1, "hp": 1.010, "kW": 1.359}
LEAST_APPLICATION_FACTOR = 1.5

# The one point of the lost force curve that GTD 4.4's example prints: size, mm and N.
EXAMPLE_SIZE, EXAMPLE_DISPLACEMENT, EXAMPLE_FORCE = "806", 1.5, 1065.9

# The rim speed in m/s above which a catalog advises dynamic balancing.
BALANCING_ADVICE = {
    "mx": (25, Reference(source="mx-cubo-cheio", section="Características técnicas", topic="rim_speed_mx")),
    "teteflex": (28, Reference(source="sem0241-aula10", section="Teteflex", topic="rim_speed_teteflex")),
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
        unit = power.unit if power.unit in GTD_CV else "kW"
        cv = work.put("power", power.to(unit) * GTD_CV[unit], "cv")
        torque = work.put("torque", cv * GTD_TORQUE_CONSTANT / work.take("speed", "rpm"), "N·m")
        work.result.steps.append("gtd_service_torque")
    factor = work.cell("rated_torque").value / torque
    enough = fits(work.put("threshold", LEAST_APPLICATION_FACTOR), factor)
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
    elif coupling and coupling.size:
        diameter = work.put("diameter", work.cell("outer_diameter").to("m"), "m")
    else:
        raise MissingInput("size")
    rim = equations.peripheral_speed(diameter, speed)
    _advise_on_balancing(work, rim, speed)
    if coupling and coupling.size and not fits(speed, (limit := work.cell("max_speed")).value):
        work.result.warnings.append(notice("above_top_speed", coupling=coupling, limit=limit))
    return work.answer("peripheral_speed", rim, "m/s")


def _advise_on_balancing(work: Working, rim: float, speed: float) -> None:
    result, coupling = work.result, work.result.coupling
    if coupling and coupling.family in BALANCING_ADVICE:
        threshold, reference = BALANCING_ADVICE[coupling.family]
        result.finding = (
            "rim_is_slow" if fits(rim, work.put("threshold", threshold, "m/s")) else "balance_rim"
        )
        result.references.append(reference)
    elif coupling and coupling.size and work.has_cell("unbalanced_speed"):
        result.finding = (
            "speed_is_low" if fits(speed, work.cell("unbalanced_speed").value) else "balance_speed"
        )
    else:
        result.finding = "no_balancing_rule"
        for family, (threshold, reference) in BALANCING_ADVICE.items():
            work.put(f"{family}_threshold", threshold, "m/s")
            result.references.append(reference)
