"""Wording a misalignment check, or a size's limits."""

from collections.abc import Mapping

from assistant.reply import Bar, Card
from assistant.wording.cards import bar, capitalised
from assistant.wording.speaker import Speaker
from tools.misalignment.arguments import Kind
from tools.misalignment.check import MisalignmentCheck, Outcome
from tools.misalignment.tilt import is_gap_difference
from tools.results import Check
from tools.units import Quantity


def check_misalignment_card(result: MisalignmentCheck, say: Speaker) -> Card:
    if result.verdict is None:
        return _limits_card(result, say)
    first, *others = result.outcomes
    # The phases may differ only in a kind that was not measured.
    alike = all((other.checks, other.left) == (first.checks, first.left) for other in others)
    working = _one_phase if alike else _phase_by_phase
    return Card(
        headline=_headline(result, say),
        lines=_conversions(result, say) + working(result, say) + _printed_lateral(result, say),
        bars=_bars(result, say),
    )


def _limits_card(result: MisalignmentCheck, say: Speaker) -> Card:
    """Operation leads, since that is what a catalog's table holds."""
    first, *others = sorted(result.outcomes, key=lambda outcome: outcome.phase != "operation")
    if not any(limit.value for limit in first.limits.values()):
        return Card(headline=say("misalignment.rigid", coupling=result.coupling))
    subject = _subject(result, [first], say)
    lines = [_in_phase(outcome, _amounts(outcome.limits, say), say) for outcome in others]
    if (angular := first.limits["angular"]).unit != first.angle_limit.unit:
        phrase = "angular_in_mm" if is_gap_difference(angular) else "angular_in_degrees"
        degrees = Quantity(value=round(first.angle_limit.value, 2), unit=first.angle_limit.unit)
        lines.append(say(f"misalignment.{phrase}", given=angular, value=degrees))
    if len(result.shared) > 1:
        lines.append(say("misalignment.sharing", kinds=result.shared))
    headline = say("misalignment.limits", subject=subject, limits=_amounts(first.limits, say))
    return Card(headline=headline, lines=lines + _printed_lateral(result, say))


def _headline(result: MisalignmentCheck, say: Speaker) -> str:
    if result.verdict == "depends_on_phase":
        return say("misalignment.depends_on_phase", coupling=result.coupling)
    subject, loosest = _subject(result, result.outcomes, say), result.outcomes[-1]
    if result.verdict == "exceeds":
        return say("misalignment.exceeds", subject=subject, reason=_reason(loosest, say))
    if len(result.outcomes) == 1 and loosest.left:
        return f"{say('misalignment.within', subject=subject)}; {_left(loosest, say)}"
    return say("misalignment.within", subject=subject)


def _subject(result: MisalignmentCheck, outcomes: list[Outcome], say: Speaker) -> str:
    phases = [say(f"misalignment_phase.{outcome.phase}") for outcome in outcomes if outcome.phase]
    return " ".join(filter(None, [say.coupling(result.coupling), say.join(phases)]))


def _reason(outcome: Outcome, say: Speaker) -> str:
    failed = [check for check in outcome.checks if not check.passed]
    if not failed and outcome.budget:
        return say("misalignment.together_too_much", used=_percent(outcome.budget))
    reasons = [
        say("misalignment.too_much" if check.limit.value else "misalignment.none_allowed", **dict(check))
        for check in failed
    ]
    return "; ".join(reasons)


def _one_phase(result: MisalignmentCheck, say: Speaker) -> list[str]:
    outcome = result.outcomes[0]
    lines = [capitalised(part) for part in _comparisons(outcome, result.shared, say)]
    if outcome.left:
        limits = _amounts({kind: outcome.limits[kind] for kind in outcome.left}, say, alternatives=True)
        lines.append(say("misalignment.spare", spare=round(outcome.spare.value, 1), limits=limits))
    unchecked = {
        kind: limit
        for kind, limit in outcome.limits.items()
        if kind not in result.given and kind not in outcome.left
    }
    if unchecked and outcome.passed and len(result.outcomes) == 1:
        lines.append(say("misalignment.unchecked", limits=_amounts(unchecked, say)))
    return lines


def _phase_by_phase(result: MisalignmentCheck, say: Speaker) -> list[str]:
    lines = []
    for outcome in result.outcomes:
        parts = _comparisons(outcome, result.shared, say) + ([_left(outcome, say)] if outcome.left else [])
        verdict = say("misalignment.passes" if outcome.passed else "misalignment.fails")
        lines.append(_in_phase(outcome, f"{verdict}; {'; '.join(parts)}", say))
    return lines


def _comparisons(outcome: Outcome, shared: list[Kind], say: Speaker) -> list[str]:
    parts = [
        say("misalignment.share", **dict(check) | {"used": _percent(check)})
        if check.used is not None
        else say("misalignment.against_zero", **dict(check))
        for check in outcome.checks
    ]
    if outcome.budget:
        shares = " + ".join(say.quantity(_percent(check)) for check in outcome.checks if check.name in shared)
        parts.append(say("misalignment.together", shares=shares, used=_percent(outcome.budget)))
    return parts


def _conversions(result: MisalignmentCheck, say: Speaker) -> list[str]:
    """A line for each resultant, and for each measurement that was not given in the catalog's unit."""
    lines = [
        say("misalignment.resultant", kind=kind, first=first, second=second, value=result.given[kind])
        for kind, (first, second) in result.components.items()
    ]
    for (kind, given), check in zip(result.given.items(), result.outcomes[0].checks, strict=True):
        if given.unit == check.value.unit:
            continue
        phrase = "converted"
        if kind == "angular" and result.tilt_diameter:
            phrase = "gap_to_angle" if is_gap_difference(given) else "angle_to_gap"
        lines.append(
            say(f"misalignment.{phrase}", given=given, value=check.value, diameter=result.tilt_diameter)
        )
    return lines


def _printed_lateral(result: MisalignmentCheck, say: Speaker) -> list[str]:
    printed = result.printed_lateral
    return [say("misalignment.printed_lateral", printed=printed)] if printed else []


def _bars(result: MisalignmentCheck, say: Speaker) -> list[Bar]:
    bars = []
    for outcome in result.outcomes:
        for check in filter(None, [*outcome.checks, outcome.budget]):
            bars.append(bar(check, say))
            if len(result.outcomes) > 1:
                bars[-1].label += " " + say(f"misalignment_phase.{outcome.phase}")
    return bars


def _left(outcome: Outcome, say: Speaker) -> str:
    return say("misalignment.left", left=_amounts(outcome.left, say, alternatives=True))


def _amounts(amounts: Mapping[Kind, Quantity], say: Speaker, alternatives: bool = False) -> str:
    return say.join(
        [say("misalignment.amount", name=kind, value=value) for kind, value in amounts.items()], alternatives
    )


def _in_phase(outcome: Outcome, text: str, say: Speaker) -> str:
    return f"{capitalised(say(f'misalignment_phase.{outcome.phase}'))}: {text}"


def _percent(check: Check) -> Quantity:
    """The share used, to a tenth of a per cent. One that fails never reads as 100 %."""
    tenths = round(1000 * (check.used or 0))
    return Quantity(value=(tenths if check.passed else max(tenths, 1001)) / 10, unit="%")
