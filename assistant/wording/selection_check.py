"""Wording the check of an installed coupling."""

from assistant.reply import Card, Fact
from assistant.wording.selection_working import (
    bars,
    checks_line,
    fact,
    margin_text,
    percent,
    reason_text,
    shortfalls,
    understood,
    why_none,
    with_newton_metres,
    working,
)
from assistant.wording.speaker import Speaker
from tools.selection.check import CouplingCheck
from tools.selection.sizing import load_share

MOST_WARNINGS_BESIDE_WORKING = 3


def check_coupling_card(result: CouplingCheck, say: Speaker) -> Card:
    facts = [fact("duty", understood(result.duty, say), say)]
    if len(result.warnings) + len(result.errata) <= MOST_WARNINGS_BESIDE_WORKING:
        facts += working(result.candidates[0], result.duty, say)
    if result.checks:
        facts.append(fact("checks", checks_line(result.checks, say), say))
    if result.margin is not None:
        facts += _capacity(result, say) + _size_that_would_do(result, say)
    asking = result.reason and result.reason.kind == "question"
    return Card(
        headline=_headline(result, say),
        status="needs_input" if asking else "answered",
        facts=facts,
        bars=bars(result.checks, say),
    )


def _headline(result: CouplingCheck, say: Speaker) -> str:
    coupling = result.coupling
    if failed := [check for check in result.checks if not check.passed]:
        return say("installed.fails", coupling=coupling, lacks=shortfalls(failed, say))
    if result.reason:
        why = reason_text(result.reason, say)
        return say(f"installed.{result.reason.kind}", coupling=coupling, why=why)
    if result.margin is None and (formula := result.candidates[0].formula):
        values = {"power": result.max_power, "speed": result.duty.speed, "factor": formula.service_factor}
        return say("installed.takes", coupling=coupling, **values)
    return say("installed.passes", coupling=coupling, margin=margin_text(result.margin, result.checks, say))


def _capacity(result: CouplingCheck, say: Speaker) -> list[Fact]:
    if any(check.name == "speed" and not check.passed for check in result.checks):
        return []  # it takes no power at all at this speed
    if result.max_power:
        text = say("installed.most_power", power=result.max_power, speed=result.duty.speed)
    else:
        assert result.max_torque, "a margin comes with a capacity"
        text = say("installed.most_torque", torque=with_newton_metres(result.max_torque, say))
    if result.margin and result.margin < 0:
        # The margin is a share of the load; an overload is told as a share of the capacity.
        text += say("installed.overload", excess=percent(1 - load_share(result.checks)))
    return [fact("capacity", text, say)]


def _size_that_would_do(result: CouplingCheck, say: Speaker) -> list[Fact]:
    candidate = result.candidates[0]
    if candidate.size and candidate.size != result.coupling.size:
        return [fact("smallest", say.coupling(candidate.coupling), say)]
    if not candidate.size and (candidate.reason is None or candidate.reason != result.reason):
        return [fact("smallest", say("installed.no_size", why=why_none(candidate, say)), say)]
    return []
