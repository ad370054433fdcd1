"""The guard on the way out: what is wrong with a draft, and what status it has."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from assistant import search
from assistant.compose import compose, overall_status
from assistant.guard import choices, figures, prose, ratings, roles, verdicts
from assistant.guard.clauses import Clause, read_clauses
from assistant.guard.evidence import Evidence
from assistant.guard.omissions import DECIDING, is_rerun
from assistant.loop import Draft
from assistant.reply import Status

LONGEST_SELECTION = 3000
LONGEST_OTHER_ANSWER = 1500
LONGEST_UNBACKED_REPLY = 600
LONGEST_GREETING = 5  # words and marks in a clause
MOST_REASONS = 6
READING_TOOLS = (search.NAME, "look_up")
_FOOTER = re.compile(
    r"(?im)^[\s*_>#-]*(?:⚠|(?:assumi|assumed|fontes?|sources?|refer[eê]nc(?:ia|e)s?)[*_]*:).*(?:\n|\Z)"
)


@dataclass(frozen=True)
class Review:
    text: str
    status: Status
    faults: list[str]  # in English, for the model; none if the draft may be sent
    doubt: str | None = None  # rests on the offline model's reading, so the model may overrule it


def review(draft: str, evidence: Evidence, offline: Draft | None = None) -> Review:
    """`offline` is the offline model's reply, wanted when `needs_second_opinion` says so."""
    text = _FOOTER.sub("", draft).strip()  # code attaches the real ones
    if excess := _excess(text, evidence):
        return Review(text, "answered", [f"It is {excess} characters too long."])
    if prose.LATEX.search(text):
        return Review(text, "answered", ["It has LaTeX. Write formulas as plain text."])
    clauses = read_clauses(text, evidence.language, evidence.sizes)
    status = _status(clauses, evidence, offline)
    skipped = _skipped(offline, evidence, any(clause.figures for clause in clauses))
    reminder = f"Call {skipped} first, with what the user gave: it has defaults for the rest."
    if status == "answered" and any(skipped in names for names in DECIDING):
        return Review(text, status, [reminder])
    faults = [
        *prose.language_faults(text, clauses, evidence),
        *_backing_faults(text, clauses, status, evidence, offline),
        *choices.size_faults(clauses, evidence),
        *verdicts.verdict_faults(clauses, evidence),
        *figures.figure_faults(clauses, evidence),
        *ratings.rating_faults(clauses, evidence),
        *roles.role_faults(text, evidence),
        *(figures.missing_result_faults(clauses, evidence) if status == "answered" else ()),
        *prose.source_faults(text, clauses, evidence),
        *prose.passage_faults(text, evidence),
        *prose.denial_faults(clauses, evidence),
    ]
    return Review(text, status, list(dict.fromkeys(faults))[:MOST_REASONS], reminder if skipped else None)


def needs_second_opinion(evidence: Evidence) -> bool:
    """Unless a calculation has answered, the model may have given up where the offline model would not."""
    return not any(o.card.status == "answered" and o.call.name != search.NAME for o in evidence.outcomes)


def _excess(text: str, evidence: Evidence) -> int:
    """A result so long that the renderer passes the limit too is not held against the model."""
    selects = any("candidates" in outcome.call.result for outcome in evidence.in_hand)
    longest = LONGEST_SELECTION if selects else LONGEST_OTHER_ANSWER
    footer = len(compose("", "answered", evidence.outcomes, evidence.language).answer)
    results = sum(
        len(outcome.text(evidence.language))
        for outcome in evidence.outcomes
        if outcome.call.name != search.NAME
    )
    return max(len(text) - max(longest - footer, results), 0)


def _status(draft: Sequence[Clause], evidence: Evidence, offline: Draft | None) -> Status:
    """The tools' own. A search or a look-up finds something for any question, so the draft may decline."""
    only_read = all(outcome.call.name in READING_TOOLS for outcome in evidence.outcomes)
    gives_a_value = any(figures.is_in(f, c, evidence.calculated) for c in draft for f in c.figures)
    if only_read and draft and _declines(draft[0].sentence) and not gives_a_value:
        return "not_covered"
    if evidence.outcomes:
        return overall_status([outcome.card for outcome in evidence.outcomes])
    if _is_small_talk(evidence, offline):
        return "answered"
    asks = any(clause.says("request") and not clause.sentence_says("offer") for clause in draft)
    if asks:
        return "needs_input"
    return "not_covered" if _declines(draft) or _points_back(draft, evidence) else "answered"


def _points_back(draft: Sequence[Clause], evidence: Evidence) -> bool:
    """Whether it turns down another subject in its own way: "Baking isn't my area. I do couplings"."""
    is_other_subject = (
        not any(c.says("our_subject") or c.sizes for c in evidence.asked) and not evidence.in_hand
    )
    turns_down = any(clause.says("negation", "apology") for clause in draft)
    return is_other_subject and turns_down and any(clause.says("our_subject") for clause in draft)


def _is_small_talk(evidence: Evidence, offline: Draft | None) -> bool:
    if evidence.outcomes:
        return False
    is_greeting = all(c.says("greeting") and len(c.text.split()) <= LONGEST_GREETING for c in evidence.asked)
    return is_greeting or (offline is not None and offline.status == "answered" and not offline.outcomes)


def _declines(clauses: Sequence[Clause]) -> bool:
    return any(clause.says("refusal") for clause in clauses)


def _backing_faults(
    text: str, draft: Sequence[Clause], status: Status, evidence: Evidence, offline: Draft | None
) -> list[str]:
    """Whether the draft had the right to answer, ask or decline as it does."""
    if not any(character.isalnum() for character in text):
        return ["It says nothing."]
    if status == "answered":
        if _is_small_talk(evidence, offline) and len(text) <= LONGEST_UNBACKED_REPLY:
            return []
        if not evidence.outcomes and _brings_new_data(evidence):
            return ["The message has new data: call a tool with it."]
        has_measures = any(figure.reading.unit for clause in draft for figure in clause.figures)
        if not evidence.in_hand or not (has_measures or prose.is_grounded(text, evidence)):
            return [
                "It states what no tool returned. Keep to the tools' results, or say that it is not covered."
            ]
    elif not evidence.outcomes:
        return ["Only ask or decline, briefly."] if len(text) > LONGEST_UNBACKED_REPLY else []
    elif status == "needs_input" and not any(clause.says("request") for clause in draft):
        return ["The tool needs more data: ask the user for it."]
    elif status == "not_covered" and not any(clause.says("refusal", "negation") for clause in draft):
        return ["The documents do not cover this: say so."]
    return []


def _brings_new_data(evidence: Evidence) -> bool:
    """Whether the message has a measure that no calculation has seen, and does more than dispute one."""
    if any(clause.says("dispute") for clause in evidence.asked):
        return False
    given = (figure.reading.quantity for clause in evidence.asked for figure in clause.figures)
    return any(quantity.unit and not evidence.calculated.has(quantity) for quantity in given)


def _skipped(offline: Draft | None, evidence: Evidence, has_figures: bool) -> str | None:
    """A tool that answers the message for the offline model, and that the model did not try."""
    if offline is None or offline.status != "answered":
        return None
    tried = {outcome.call.name for outcome in evidence.outcomes}
    if has_figures or any(outcome.card.status == "answered" for outcome in evidence.outcomes):
        tried |= {*READING_TOOLS, "look_up_factor"}  # the same fact may stand in more than one place
    calls = (outcome.call for outcome in offline.outcomes)
    return next(
        (call.name for call in calls if call.name not in tried and not is_rerun(call, evidence)), None
    )
