"""Holding an answer to the sizes that the tools chose."""

import re
from collections.abc import Iterator, Sequence

from assistant.guard.clauses import Clause
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence
from assistant.guard.findings import findings
from assistant.guard.sizes import Size
from assistant.guard.verdicts import CHECKS, stance
from assistant.toolbox import Outcome


def size_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    found = findings(evidence.in_hand)
    selected = any(outcome.call.result.get("candidates") for outcome in evidence.in_hand)
    sources = evidence.calculated, evidence.retrieved, evidence.user, evidence.implied
    for size in dict.fromkeys(size for clause in draft for size in clause.sizes):
        naming = [clause for clause in draft if size in clause.sizes and not evidence.repeats(clause)]
        verdicts = [finding.passed for finding in found if finding.size.may_be(size)]
        if not any(facts.names(size) for facts in sources):
            yield f"{size} is in no tool result."
        elif not naming or any(verdicts) or (not selected and evidence.notes.names(size)):
            continue
        elif any(_recommends(clause, size, is_judged=bool(verdicts)) for clause in naming):
            yield f"It recommends {size}, which no tool chose."
        elif selected and not verdicts and not any(_sets_aside(c) or _leaves(c, size) for c in naming):
            yield f"It names {size}, which the tool did not choose, without saying why it fails."
    for outcome in evidence.outcomes:
        yield from _choice_faults(draft, outcome)


def _recommends(clause: Clause, size: Size, is_judged: bool) -> bool:
    if clause.sizes[0] != size or clause.says("negation"):
        return False
    is_whole_verdict = not is_judged and not clause.says(*CHECKS) and stance(clause) is True
    is_taken_back = clause.says("proviso") or any(
        other.says("negation", "fails") or (other.says("contrast") and _finds_fault(other))
        for other in clause.later
    )
    return clause.says("recommendation") or (is_whole_verdict and not is_taken_back)


def _sets_aside(clause: Clause) -> bool:
    return clause.sentence[0].text.startswith("|") or any(map(_finds_fault, clause.sentence))


def _leaves(clause: Clause, size: Size) -> bool:
    return clause.says("change") and clause.sizes[-1] != size


def _finds_fault(clause: Clause) -> bool:
    """In words, or by giving a measure: the reader then sees the limit that the size falls short of."""
    return clause.says("set_aside", "negation", "fails") or any(f.reading.unit for f in clause.figures)


def _choice_faults(draft: Sequence[Clause], outcome: Outcome) -> Iterator[str]:
    if outcome.call.name == "check_coupling":  # the size that would do is an aside there
        return
    upheld = [size for clause in draft for size in clause.sizes if not _denies(clause)]
    chosen = [finding.size for finding in findings([outcome]) if finding.role == "chosen"]
    missing = [size for size in chosen if not any(map(size.may_be, upheld))]
    # Where the user named no family, it is enough to put some of them forward.
    if missing and (missing == chosen or outcome.call.arguments.get("families")):
        yield f"It does not put forward the tool's choice: {', '.join(map(str, missing))}."
    for family in (c["family"] for c in outcome.call.result.get("candidates", []) if not c["size"]):
        if chosen:
            naming = [clause for clause in draft if re.search(rf"\b{family}\b", clause.text)]
            is_said = not naming or any(
                _sets_aside(c) or c.sentence_says("referral", "request") for c in naming
            )
        else:
            is_said = any(c.says("negation", "fails", "referral", "request") and not stance(c) for c in draft)
        if not is_said:
            yield f"It does not say that the tool chose no {family.upper()} size."


def _denies(clause: Clause) -> bool:
    """As in "not the AC 250" or "the AC 250 is not needed", but not "the AC 250 needs no grease"."""
    is_negated = cue("negation", clause.language, r"( [a-z]+){0,4} [-\d]").search(clause.text)
    return stance(clause) is False or bool(is_negated) or clause.says("needless")
