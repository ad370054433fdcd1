"""The misalignment tool: measurements against one size's allowance."""

import math
from typing import Literal

from pydantic import BaseModel, Field

from tools.couplings import find_coupling
from tools.errors import InvalidInput, MissingInput, require_positive
from tools.misalignment.allowances import Allowance, Limits, allowance_for
from tools.misalignment.arguments import KINDS, CheckMisalignment, Kind, Phase
from tools.misalignment.tilt import convert_tilt, is_gap_difference
from tools.results import Check, Coupling, Result, notice
from tools.units import Quantity

__all__ = ["CheckMisalignment", "MisalignmentCheck", "Outcome", "check_misalignment"]

Verdict = Literal["within", "exceeds", "depends_on_phase"]

WHOLE_BUDGET = Quantity(value=100, unit="%")


class Outcome(BaseModel):
    """The measurements against one phase's limits."""

    phase: Phase | None = Field(description="Null where the catalog has one set of limits.")
    limits: Limits
    angle_limit: Quantity = Field(description="The angular limit in degrees.")
    checks: list[Check]
    budget: Check | None = Field(description="The sum of the shares, where two or more kinds share one.")
    spare: Quantity = Field(description="What the measurements leave of that budget, in per cent.")
    left: Limits = Field(description="What each unmeasured kind may reach if it takes all that is left.")
    passed: bool


class MisalignmentCheck(Result):
    verdict: Verdict | None = Field(description="Null when nothing was measured.")
    coupling: Coupling
    outcomes: list[Outcome]
    shared: list[Kind] = Field(description="The kinds whose shares of their limits add up to 1 at most.")
    given: dict[Kind, Quantity] = Field(description="The measurements' magnitudes, in the user's units.")
    components: dict[Kind, list[Quantity]] = Field(description="Where `given` is the resultant of two.")
    tilt_diameter: Quantity | None = Field(description="Across which the angular one was converted.")
    printed_lateral: Quantity | None = Field(description="GTD's doubtful column, for operation.")


def check_misalignment(arguments: CheckMisalignment) -> MisalignmentCheck:
    """Whether a coupling takes the measured radial, angular and axial misalignment, and how much is left.

    With no measurement, gives its limits for the phase.
    """
    if arguments.coupling is None:
        raise MissingInput("coupling")
    require_positive(shaft_gap=arguments.gap)
    coupling = find_coupling(arguments.coupling)
    readings = _readings(arguments)
    given = {kind: _resultant(parts) for kind, parts in readings.items()}
    allowance = allowance_for(coupling, arguments.model_copy(update={"angular": given.get("angular")}))
    measured = {kind: _in_catalog_unit(kind, value, allowance) for kind, value in given.items()}
    outcomes = [
        _outcome(phase, limits, measured, allowance)
        for phase, limits in _phases(allowance, arguments.phase, measured=bool(measured)).items()
    ]
    relied_on = (
        {*measured, *(kind for outcome in outcomes for kind in outcome.left)} if measured else {*KINDS}
    )
    result = MisalignmentCheck(
        **dict(allowance.notes),
        verdict=_verdict(outcomes) if measured else None,
        coupling=coupling.model_copy(update={"form": allowance.form}),
        outcomes=outcomes,
        shared=[kind for kind in allowance.shared if allowance.limits[kind].value],
        given=given,
        components={kind: parts for kind, parts in readings.items() if len(parts) > 1},
        tilt_diameter=_tilt_diameter(given.get("angular"), allowance),
        printed_lateral=allowance.printed_lateral if "radial" in relied_on else None,
    )
    result.errata = [erratum for kind in KINDS if kind in relied_on for erratum in allowance.errata[kind]]
    if result.verdict != "exceeds" and any(limit.value for limit in allowance.limits.values()):
        result.warnings.append(notice("not_an_alignment_target"))
    return result


def _readings(arguments: CheckMisalignment) -> dict[Kind, list[Quantity]]:
    """Each kind's one or two readings, without their signs."""
    found: dict[Kind, list[Quantity]] = {}
    for kind in KINDS:
        for value in filter(None, (getattr(arguments, kind), getattr(arguments, f"{kind}_across", None))):
            found.setdefault(kind, []).append(Quantity(value=abs(value.value), unit=value.unit))
    return found


def _resultant(parts: list[Quantity]) -> Quantity:
    """Of readings at right angles to each other, in the first one's unit."""
    unit = parts[0].unit
    if not all(part.converts_to(unit) for part in parts):
        raise InvalidInput("components_differ", parts=parts)
    return Quantity(value=math.hypot(*(part.to(unit) for part in parts)), unit=unit)


def _in_catalog_unit(kind: Kind, value: Quantity, allowance: Allowance) -> Quantity:
    unit = allowance.limits[kind].unit
    return convert_tilt(value, unit, allowance.tilt_diameter_mm) if kind == "angular" else value.as_unit(unit)


def _tilt_diameter(tilt: Quantity | None, allowance: Allowance) -> Quantity | None:
    if tilt and is_gap_difference(tilt) != is_gap_difference(allowance.limits["angular"]):
        return Quantity(value=allowance.tilt_diameter_mm, unit="mm")
    return None


def _phases(allowance: Allowance, asked: Phase | None, measured: bool) -> dict[Phase | None, Limits]:
    """The limits to apply. Nobody measures a transient without saying so, so it is not guessed at."""
    if not allowance.by_phase:
        return {None: allowance.limits}
    if asked:
        phase = asked if asked in allowance.by_phase else "operation"
        return {phase: allowance.by_phase[phase]}
    return {
        phase: limits for phase, limits in allowance.by_phase.items() if phase != "transient" or not measured
    }


def _outcome(phase: Phase | None, limits: Limits, measured: Limits, allowance: Allowance) -> Outcome:
    shared = allowance.shared
    checks = [Check.at_most(kind, value, limits[kind]) for kind, value in measured.items()]
    shares = [check.used for check in checks if check.name in shared and check.used is not None]
    budget = Check.at_most("shared_budget", Quantity(value=100 * sum(shares), unit="%"), WHOLE_BUDGET)
    passed = budget.passed and all(check.passed for check in checks)
    spare = max(round(1 - sum(shares), 9), 0)
    left = {
        kind: Quantity(value=limits[kind].value * spare, unit=limits[kind].unit)
        for kind in shared
        if passed and shares and kind not in measured and limits[kind].value
    }
    return Outcome(
        phase=phase,
        limits=limits,
        angle_limit=convert_tilt(limits["angular"], "°", allowance.tilt_diameter_mm),
        checks=checks,
        budget=budget if len(shares) > 1 else None,
        spare=Quantity(value=100 * spare, unit="%"),
        left=left,
        passed=passed,
    )


def _verdict(outcomes: list[Outcome]) -> Verdict:
    passed = {outcome.passed for outcome in outcomes}
    if len(passed) > 1:
        return "depends_on_phase"
    return "within" if passed.pop() else "exceeds"
