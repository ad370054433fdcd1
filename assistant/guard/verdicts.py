"""Holding an answer to the verdicts that the tools gave."""

from collections.abc import Iterator, Sequence

from assistant.guard.clauses import Clause
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence
from assistant.guard.findings import Finding, findings

CHECKS = ("radial", "angular", "axial", "torque", "speed", "max_bore")
PHASES = ("installation", "operation")


def verdict_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    found = [
        finding for finding in findings(evidence.in_hand) if finding.passed is not None or finding.checks
    ]
    for clause in draft:
        looks_back = evidence.history and clause.says("earlier")
        passes = None if looks_back or evidence.repeats(clause) else stance(clause)
        about = [f for f in found if any(map(f.size.may_be, clause.subjects))]
        if not clause.subjects:
            about = [finding for finding in found if finding.role != "chosen"]
        if passes is not None and about and not any(_agrees(clause, passes, finding) for finding in about):
            yield f"“{clause.text.strip(' ,;.')}” contradicts the tool's verdict on {about[0].size}."
    has_result = any(outcome.card.status == "answered" for outcome in evidence.in_hand)
    if not has_result and evidence.user.sizes and any(stance(clause) is not None for clause in draft):
        yield "It gives a verdict that no tool gave."
    judged = [finding for finding in findings(evidence.outcomes) if finding.role == "judged"]
    opening = _yes_or_no(draft, evidence) if len(judged) == 1 else None
    for finding in judged:
        if finding.passed is None:
            if not all(any(clause.says(phase) for clause in draft) for phase in PHASES):
                yield "It does not say that the verdict differs between installation and operation."
        elif not (_states(draft, finding.passed) if opening is None else opening == finding.passed):
            yield f"It must say plainly that {finding.size} {'passes' if finding.passed else 'fails'}."


def _states(draft: Sequence[Clause], passed: bool) -> bool:
    """Telling the user to realign is saying that it fails."""
    prescribes = any(clause.says("remedy") and not clause.says("negation", "condition") for clause in draft)
    return passed in map(stance, draft) or (prescribes and not passed)


def _yes_or_no(draft: Sequence[Clause], evidence: Evidence) -> bool | None:
    """The verdict that an opening "yes" or "no" gives, which "is it too much?" turns round."""
    question = [c for c in evidence.asked if c.sentence[-1].text.endswith("?")] or evidence.asked[-1:]
    if not draft or any(clause.says("negation") for clause in question):
        return None
    is_worried = any(clause.says("fails", "trouble", "remedy") for clause in question)
    is_hopeful = any(clause.says("passes", "permission") for clause in question)
    answer = draft[0].text.partition(":")[0].strip(" .!")
    said = [name == "yes" for name in ("no", "yes") if cue(name, evidence.language).fullmatch(answer)]
    return said[0] == is_hopeful if said and is_worried != is_hopeful else None


def _agrees(clause: Clause, passes: bool, finding: Finding) -> bool:
    is_remark = cue("remark", clause.language).fullmatch(clause.text.strip(" ,."))
    named = _last_named(clause, CHECKS) if is_remark else [name for name in CHECKS if clause.says(name)]
    if finding.passed is None:
        phases = _last_named(clause, PHASES)
        if len(phases) != 1 or (named and len(finding.checks) > len(PHASES)):
            return clause.sentence_says(*PHASES)
        return finding.by_phase.get(phases[0], passes) == passes
    if passes == finding.passed and not (passes and named):
        return True
    if not named or clause.says("together"):
        return passes == finding.passed or (passes and clause.says("separately"))
    results = [check["passed"] for check in finding.checks if check["name"] in named]
    return not results or all(results) == passes


def _last_named(clause: Clause, cues: Sequence[str]) -> list[str]:
    """Those that the clause names, or else the last that its sentence named before it."""
    named = ([name for name in cues if other.says(name)] for other in [clause, *reversed(clause.earlier)])
    return next(filter(None, named), [])


def stance(clause: Clause) -> bool | None:
    """Whether a clause says that something passes or fails; None where it says neither, or only supposes."""
    language, text = clause.language, clause.text
    if text.endswith("?") or cue("condition", language).match(clause.sentence[0].text):
        return None
    if clause.says("no_remedy"):
        return True
    fails, passes = cue("fails", language).search(text), cue("passes", language).search(text)
    verdict = fails or passes
    if verdict is None or clause.says("exceeds_need"):
        return None
    before = text[: verdict.start()]
    if any(cue(name, language).search(before) for name in ("condition", "obligation", "remedy")):
        return None
    is_limit = bool(cue("carries", language).fullmatch(verdict[0]))
    is_negated = bool(cue("negation", language, r"( [^\s:]+){0,7} $").search(before))
    if is_limit and language == "en" and text.startswith(" no ", verdict.end()):  # "allows no offset"
        is_negated = True
    is_measure = clause.figures or cue("comparison", language).search(before)
    return None if is_limit and is_measure and not is_negated else bool(fails) == is_negated
