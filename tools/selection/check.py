"""Whether an installed coupling takes a drive."""

from typing import Literal

from pydantic import Field

from tools.couplings import find_coupling
from tools.errors import MissingInput
from tools.results import Check, Coupling, Result
from tools.selection.arguments import CheckCoupling
from tools.selection.duty import Duty, missing_fields, refuse_impossible, understand
from tools.selection.method import Method
from tools.selection.methods import METHODS
from tools.selection.notes import Notes
from tools.selection.results import Candidate, Reason
from tools.selection.sizing import margin
from tools.units import Quantity

# Light enough to be in every table. The power that a size can take follows from its margin at any power.
TRIAL_POWER = Quantity(value=0.01, unit="cv")


class CouplingCheck(Result):
    coupling: Coupling
    duty: Duty
    verdict: Literal["passes", "fails"] | None = Field(
        default=None, description="Null where the catalog does not decide it: see `reason`."
    )
    checks: list[Check] = Field(default_factory=list)
    reason: Reason | None = None
    margin: float | None = Field(default=None, description="The share by which the load could still grow.")
    max_power: Quantity | None = Field(default=None, description="By torque, at this speed and factor.")
    max_torque: Quantity | None = Field(default=None, description="The same, as a torque before the factor.")
    candidates: list[Candidate] = Field(description="The smallest size of the same family that would do.")


def check_coupling(arguments: CheckCoupling) -> CouplingCheck:
    """Whether a given coupling takes a drive: each check, the margin, the most power, the size that would do.

    Needs what select_coupling needs. Without a power it gives the most power at the stated speed.
    """
    coupling = find_coupling(arguments.coupling)
    refuse_impossible(arguments)
    missing = missing_fields(arguments)
    asks_capacity = "power" in missing and "speed" not in missing
    if missing and not asks_capacity:
        raise MissingInput(*missing)
    notes = Notes()
    duty = understand(arguments, notes)
    return _capacity(coupling, duty, notes) if asks_capacity else _check(coupling, duty, notes)


def _check(coupling: Coupling, duty: Duty, notes: Notes) -> CouplingCheck:
    # One method for each, so that the cautions about another size stay out of this answer.
    chooser, method = (METHODS[coupling.family](duty, coupling.form) for _ in range(2))
    candidate = chooser.select()
    size = method.size(str(coupling.size))
    result = CouplingCheck(coupling=size.coupling, duty=duty, candidates=[candidate])
    if candidate.formula is None:
        result.reason = candidate.reason
        notes.include(chooser.notes)
    else:
        result.checks = method.checks(size)
        result.reason = method.review(size)
        result.verdict = _verdict(result.checks, result.reason)
        _add_capacity(result, method)
        notes.include(method.notes)
        notes.include(Result(references=chooser.notes.references))
    return result.model_copy(update=notes.fields())


def _verdict(checks: list[Check], reason: Reason | None) -> Literal["passes", "fails"] | None:
    if not all(check.passed for check in checks) or (reason and reason.kind == "limit"):
        return "fails"
    return None if reason else "passes"


def _add_capacity(result: CouplingCheck, method: Method) -> None:
    result.margin = margin(result.checks)
    result.max_torque = _scaled(method.formula.nominal_torque, 1 + result.margin)
    if method.power:
        result.max_power = _scaled(method.power, 1 + result.margin)


def _scaled(quantity: Quantity, scale: float) -> Quantity:
    return Quantity(value=quantity.value * scale, unit=quantity.unit)


def _capacity(coupling: Coupling, duty: Duty, notes: Notes) -> CouplingCheck:
    """The most power that the size takes, with the working at that power."""
    trial = duty.model_copy(update={"power": TRIAL_POWER})
    if not (duty.machine or duty.load_class or duty.service_factor or duty.machine_factor):
        trial.service_factor = 1
        notes.warn("capacity_without_machine")
    result = _check(coupling, trial, notes)
    result.duty, result.margin = duty, None
    if result.max_power:
        method = METHODS[coupling.family](trial.model_copy(update={"power": result.max_power}), coupling.form)
        at_limit = method.select()
        if at_limit.factors != result.candidates[0].factors:  # a fan's factor depends on its power
            raise MissingInput("power")
        checks = method.checks(method.size(str(coupling.size)))
        result.checks = [check for check in checks if check.name != "motor_table"]  # there is no motor yet
        result.candidates = [
            Candidate(family=coupling.family, factors=method.factors, formula=method.formula)
        ]
    return result
