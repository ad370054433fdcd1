"""Holding an answer to the size that the tools chose and the verdict that they gave."""

from collections.abc import Iterator, Sequence

from assistant.guard.clauses import Clause, Size
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence
from assistant.guard.findings import Finding, findings

CHECKS = ("radial", "angular", "axial", "torque", "speed", "max_bore")
PHASES = ("installation", "operation")


def size_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    found = findings(evidence.in_hand)
    selected = any(outcome.call.result.get("candidates") for outcome in evidence.in_hand)
    sources = evidence.calculated, evidence.retrieved, evidence.user, evidence.implied
    for size in dict.fromkeys(size for clause in draft for size in clause.sizes):
        naming = [clause for clause in draft if size in clause.sizes]
        verdicts = [finding.passed for finding in found if finding.size.may_be(size)]
        if not any(facts.names(size) for facts in sources) and not _was_tried(size, evidence):
            yield f"{size} is in no tool result."
        elif any(verdicts) or (not selected and evidence.notes.names(size)):
            continue
        elif any(_recommends(clause, size, is_judged=bool(verdicts)) for clause in naming):
            yield f"It recommends {size}, which no tool chose."
        elif selected and not verdicts and not any(map(_sets_aside, naming)):
            yield f"It names {size}, which the tool did not choose, without saying why it fails."
    if evidence.outcomes:
        yield from _choice_faults(draft, evidence, found)


def _was_tried(size: Size, evidence: Evidence) -> bool:
    """A selection's text may give the size that failed without its family's name."""
    candidates = [c for outcome in evidence.in_hand for c in outcome.call.result.get("candidates", [])]
    return any(c["rejected"] and size.may_be(Size.of(c["family"], c["rejected"]["size"])) for c in candidates)


def _recommends(clause: Clause, size: Size, is_judged: bool) -> bool:
    if clause.sizes[0] != size or clause.says("negation"):
        return False
    is_whole_verdict = not is_judged and not clause.says(*CHECKS) and _stance(clause) is True
    return clause.says("recommendation") or (is_whole_verdict and not clause.sentence_says("set_aside"))


def _sets_aside(clause: Clause) -> bool:
    return clause.sentence[0].text.startswith("|") or clause.sentence_says("set_aside", "negation", "fails")


def _choice_faults(draft: Sequence[Clause], evidence: Evidence, found: Sequence[Finding]) -> Iterator[str]:
    upheld = [size for clause in draft for size in clause.sizes if not _denies(clause)]
    for outcome in evidence.outcomes:
        if outcome.call.name == "check_coupling" or not outcome.call.result.get("candidates"):
            continue
        chosen = [finding.size for finding in findings([outcome]) if finding.role == "chosen"]
        missing = [size for size in chosen if not any(map(size.may_be, upheld))]
        # Where the user named no family, it is enough to put some of them forward.
        if missing and (missing == chosen or outcome.call.arguments.get("families")):
            yield f"It does not put forward the tool's choice: {', '.join(map(str, missing))}."
        elif not chosen and outcome.card.status == "answered":
            if not any(clause.says("negation", "fails", "referral") for clause in draft):
                yield f"It does not say that the tool chose no size: {outcome.card.headline}."


def _denies(clause: Clause) -> bool:
    """As in "not the AC 250" or "the AC 250 is not needed", but not "the AC 250 needs no grease"."""
    is_negated = cue("negation", clause.language, r"( \S+){0,4} [-\d]").search(clause.text)
    return _stance(clause) is False or bool(is_negated) or clause.says("needless")


def verdict_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    found = [finding for finding in findings(evidence.in_hand) if finding.passed is not None or finding.checks]
    for clause in draft:
        stance = _stance(clause)
        about = [f for f in found if any(map(f.size.may_be, clause.subjects))]
        if not clause.subjects:
            about = [finding for finding in found if finding.role != "chosen"]
        if stance is not None and about and not any(_agrees(clause, stance, finding) for finding in about):
            yield f"“{clause.text.strip(' ,;.')}” contradicts the tool's verdict on {about[0].size}."
    stances = {_stance(clause) for clause in draft}
    for finding in findings(evidence.outcomes):
        if finding.role != "judged":
            continue
        if finding.passed is not None and finding.passed not in stances:
            yield f"It does not say that {finding.size} {'passes' if finding.passed else 'fails'}."
        elif finding.passed is None and not all(any(c.says(phase) for c in draft) for phase in PHASES):
            yield "It does not say that the verdict differs between installation and operation."


def _agrees(clause: Clause, stance: bool, finding: Finding) -> bool:
    if finding.passed is None:
        return clause.sentence_says(*PHASES)
    if stance == finding.passed and not (stance and clause.says(*CHECKS)):
        return True
    named = [name for name in CHECKS if clause.says(name)]
    if not named or clause.says("together"):
        return stance == finding.passed or (stance and clause.says("separately"))
    results = [check["passed"] for check in finding.checks if check["name"] in named]
    return not results or all(results) == stance


def _stance(clause: Clause) -> bool | None:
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
    states_a_limit = cue("carries", language).fullmatch(verdict[0]) and clause.figures
    return None if states_a_limit and not is_negated else bool(fails) == is_negated
