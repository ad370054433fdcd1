"""Wording a replacement, by ratings or by flange."""

from assistant.reply import Card, Fact
from assistant.wording.selection_working import why_none
from assistant.wording.speaker import Speaker
from corpus.families import families
from corpus.tables import properties, terms
from tools.results import Coupling
from tools.selection.replace import Replacement
from tools.selection.results import Candidate


def replace_coupling_card(result: Replacement, say: Speaker) -> Card:
    return _by_flange(result, say) if result.flanges else _by_ratings(result, say)


def _by_flange(result: Replacement, say: Speaker) -> Card:
    key = "replacement.aee_for_brand" if result.other_brand else "replacement.brands_for_aee"
    return Card(
        headline=say(
            key, coupling=result.coupling, name=result.other_brand, falk=result.flanges["falk_size"]
        ),
        facts=[
            Fact(label=properties()[column].name[say.language], value=_size(size, say))
            for column, size in result.flanges.items()
        ],
        warnings=[terms()["flanges_only"][say.language]],
    )


def _size(size: str, say: Speaker) -> str:
    return say.number(float(size)) if "." in size else size


def _by_ratings(result: Replacement, say: Speaker) -> Card:
    fitting = [candidate.coupling for candidate in result.candidates if candidate.size]
    key = "replacement.options" if fitting else "replacement.none"
    needs = say("replacement.ratings", torque=result.torque, bore=result.bore, speed=result.speed)
    facts = [Fact(label=say("replacement.to_match"), value=needs)]
    ranked = sorted(result.candidates, key=lambda candidate: candidate.size is None)
    return Card(
        headline=say(key, coupling=result.coupling, couplings=fitting),
        facts=facts + [_option(candidate, say) for candidate in ranked],
    )


def _option(candidate: Candidate, say: Speaker) -> Fact:
    if features := candidate.features:
        torque = features.rated_torque.as_unit("N·m")
        text = say("replacement.ratings", torque=torque, bore=features.max_bore, speed=features.max_speed)
        return Fact(label=say.coupling(candidate.coupling), value=text)
    trial, text = candidate.rejected, why_none(candidate, say)
    if trial and [check.name for check in trial.failed] == ["speed"]:
        slower = Coupling(family=candidate.family, size=trial.size)
        text = say("replacement.if_slower", coupling=slower, limit=trial.failed[0].limit)
    return Fact(label=families()[candidate.family].name, value=text)
