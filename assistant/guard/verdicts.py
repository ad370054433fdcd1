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
        passes = None if evidence.repeats(clause) else stance(clause)
        about = [f for f in found if any(map(f.size.may_be, clause.subjects))]
        if not clause.subjects:
            about = [finding for finding in found if finding.role != "chosen"]
        if passes is not None and about and not any(_agrees(clause, passes, finding) for finding in about):
            yield f"“{clause.text.strip(' ,;.')}” contradicts the tool's verdict on {about[0].size}."
    judged = [finding for finding in findings(evidence.outcomes) if finding.role == "judged"]
    opening = _yes_or_no(draft, evidence) if len(judged) == 1 else None
    stances = {opening, *map(stance, draft)}
    for finding in judged:
        if finding.passed is None:
            if not all(any(clause.says(phase) for clause in draft) for phase in PHASES):
                yield "It does not say that the verdict differs between installation and operation."
        elif finding.passed not in stances or opening not in (None, finding.passed):
            yield f"It must say plainly that {finding.size} {'passes' if finding.passed else 'fails'}."


def _yes_or_no(draft: Sequence[Clause], evidence: Evidence) -> bool | None:
    """The verdict that an opening "yes" or "no" gives, which "is it too much?" turns round."""
    question = [c for c in evidence.asked if c.sentence[-1].text.endswith("?")] or evidence.asked[-1:]
    if not draft or any(clause.says("negation") for clause in question):
        return None
    is_worried = any(clause.says("fails", "trouble") for clause in question)
    is_hopeful = any(clause.says("passes") for clause in question)
    answer = draft[0].text.strip(" .!:")
    said = [name == "yes" for name in ("yes", "no") if cue(name, evidence.language).fullmatch(answer)]
    return said[0] == is_hopeful if said and is_worried != is_hopeful else None


def _agrees(clause: Clause, passes: bool, finding: Finding) -> bool:
    named = [name for name in CHECKS if clause.says(name)]
    if finding.passed is None:
        phases = _phases(clause)
        if len(phases) != 1 or (named and len(finding.checks) > len(PHASES)):
            return clause.sentence_says(*PHASES)
        return finding.by_phase.get(phases[0], passes) == passes
    if passes == finding.passed and not (passes and named):
        return True
    if not named or clause.says("together"):
        return passes == finding.passed or (passes and clause.says("separately"))
    results = [check["passed"] for check in finding.checks if check["name"] in named]
    return not results or all(results) == passes


def _phases(clause: Clause) -> list[str]:
    """Those that the clause names, or else the last that its sentence named before it."""
    named: list[str] = []
    for other in clause.sentence:
        named = [phase for phase in PHASES if other.says(phase)] or named
        if other is clause:
            break
    return named


def stance(clause: Clause) -> bool | None:
    """Whether a clause says that something passes or fails; None where it says neither, or only supposes."""
    language = clause.language
    fails, passes = cue("fails", language).search(clause.text), cue("passes", language).search(clause.text)
    verdict = fails or passes
    if verdict is None or clause.text.endswith("?"):
        return None
    before = clause.text[: verdict.start()]
    if cue("condition", language).search(before) or cue("condition", language).match(clause.sentence[0].text):
        return None
    is_negated = bool(cue("negation", language, r"( \S+){0,5} $").search(before))
    is_measure = clause.figures or cue("comparison", language).search(before)
    states_a_limit = cue("carries", language).fullmatch(verdict[0]) and is_measure
    return None if states_a_limit and not is_negated else bool(fails) == is_negated
