"""Wording a selection: the full working for one family, a line each for several."""

from assistant.reply import Bar, Card, Fact, Status
from assistant.wording.selection_working import (
    bars,
    checks_line,
    fact,
    margin_text,
    shortfalls,
    understood,
    why_none,
    with_newton_metres,
    working,
)
from assistant.wording.speaker import Speaker
from corpus.families import families
from tools.results import Coupling
from tools.selection.duty import Duty
from tools.selection.results import Candidate, Features
from tools.selection.select import Selection


def select_coupling_card(result: Selection, say: Speaker) -> Card:
    if len(result.candidates) == 1:
        card = _one_family(result.candidates[0], result.duty, say)
    else:
        card = _comparison(result.candidates, result.compares_features, say)
    card.facts.insert(0, fact("duty", understood(result.duty, say), say))
    card.status = _status(result.candidates)
    return card


def _status(candidates: list[Candidate]) -> Status:
    asking = all(candidate.reason and candidate.reason.kind == "question" for candidate in candidates)
    return "needs_input" if asking else "answered"


def _one_family(candidate: Candidate, duty: Duty, say: Speaker) -> Card:
    facts = working(candidate, duty, say)
    if not (candidate.features and candidate.formula):
        kind = candidate.reason.kind if candidate.reason else "limit"
        headline = say(f"selection.none_{kind}", family=candidate.family, why=why_none(candidate, say))
        checks = candidate.rejected.checks if candidate.rejected else []
        return Card(headline=headline, facts=facts, bars=bars(checks, say))
    checks = [check for check in candidate.checks if check.name != "motor_table"]
    facts.append(fact("checks", checks_line(checks, say), say))
    facts.append(fact("decided", _decision(candidate, say), say))
    if not duty.shafts:
        facts.append(fact("bore", _bore_to_check(candidate.features, say), say))
    headline = say(
        "selection.chosen",
        coupling=candidate.coupling,
        torque=with_newton_metres(candidate.formula.torque, say),
        margin=margin_text(candidate.margin, candidate.checks, say),
    )
    return Card(headline=headline, facts=facts, bars=bars(candidate.checks, say))


def _decision(candidate: Candidate, say: Speaker) -> str:
    if candidate.rejected is None:
        return say("selection.smallest_of_all")
    # A long-hub twin such as E-20L fails as its plain size does.
    smaller = Coupling(family=candidate.family, size=candidate.rejected.size.removesuffix("L"))
    lacks = shortfalls(candidate.rejected.failed, say)
    return say("selection.decided_by", check=candidate.deciding_check, smaller=smaller, lacks=lacks)


def _bore_to_check(features: Features, say: Speaker) -> str:
    key = "selection.check_two_bores" if features.rigid_max_bore else "selection.check_bore"
    return say(key, bore=features.max_bore, rigid=features.rigid_max_bore)


def _comparison(candidates: list[Candidate], with_features: bool, say: Speaker) -> Card:
    fitting = [candidate for candidate in candidates if candidate.size]
    if fitting:
        key = "selection.options" if len(fitting) > 1 else "selection.only_option"
        headline = say(key, couplings=[candidate.coupling for candidate in fitting])
    else:
        headline = say(
            "selection.no_factors" if _status(candidates) == "needs_input" else "selection.no_options"
        )
    facts = [_option(candidate, with_features, say) for candidate in fitting]
    facts += _dropped([candidate for candidate in candidates if not candidate.size], say)
    return Card(headline=headline, facts=facts, bars=[_torque_bar(candidate, say) for candidate in fitting])


def _option(candidate: Candidate, with_features: bool, say: Speaker) -> Fact:
    features, formula = candidate.features, candidate.formula
    assert features is not None
    assert formula is not None
    load = say(
        "selection.option_load",
        torque=formula.torque.as_unit("N·m"),
        factor=formula.service_factor,
        margin=margin_text(candidate.margin, candidate.checks, say),
    )
    if candidate.rejected and candidate.deciding_check in ("max_bore", "rigid_max_bore", "motor_table"):
        load += say("selection.option_decided", check=candidate.deciding_check)
    radial = "selection.radial_in_doubt" if features.printed_lateral else "selection.radial"
    traits = [
        say("selection.bore", bore=features.max_bore),
        say.quantity(features.mass) if features.mass else "",
        say(radial, limit=features.radial_limit, printed=features.printed_lateral)
        if features.radial_limit
        else "",
        say("selection.greased" if features.lubricated else "selection.dry"),
    ]
    label = f"{say.coupling(candidate.coupling)} ({families()[candidate.family].kind[say.language]})"
    return Fact(
        label=label, value=f"{load}; {', '.join(filter(None, traits if with_features else traits[:1]))}"
    )


def _dropped(candidates: list[Candidate], say: Speaker) -> list[Fact]:
    """A line for each reason, naming all the families that it rules out."""
    by_reason: dict[str, list[str]] = {}
    for candidate in candidates:
        by_reason.setdefault(why_none(candidate, say), []).append(families()[candidate.family].name)
    return [Fact(label=say.join(names), value=why) for why, names in by_reason.items()]


def _torque_bar(candidate: Candidate, say: Speaker) -> Bar:
    torque = next(check for check in candidate.checks if check.name == "torque")
    text = say("card.against", value=torque.value.as_unit("N·m"), limit=torque.limit.as_unit("N·m"))
    return Bar(label=say.coupling(candidate.coupling), text=text, used=torque.used, passed=True)
