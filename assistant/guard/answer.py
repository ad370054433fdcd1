"""The guard on the way out: what is wrong with a draft, and what status it has."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from assistant import search
from assistant.compose import compose, overall_status
from assistant.guard import figures, prose, verdicts
from assistant.guard.clauses import Clause, read_clauses
from assistant.guard.evidence import Evidence
from assistant.loop import Draft
from assistant.reply import Status

LONGEST_SELECTION = 3000
LONGEST_OTHER_ANSWER = 1500
LONGEST_UNBACKED_REPLY = 600
MOST_REASONS = 6
_FOOTER = re.compile(
    r"(?im)^[\s*_>#-]*(?:⚠|(?:assumi|assumed|fontes?|sources?|refer[eê]nc(?:ia|e)s?)[*_]*:).*(?:\n|\Z)"
)


@dataclass(frozen=True)
class Review:
    text: str
    status: Status
    faults: list[str]  # in English, for the model; none if the draft may be sent


def review(draft: str, evidence: Evidence, offline: Draft | None = None) -> Review:
    """`offline` is the offline model's reply, wanted when `needs_second_opinion` says so."""
    text = _FOOTER.sub("", draft).strip()  # code attaches the real ones
    if excess := _excess(text, evidence):
        return Review(text, "answered", [f"It is {excess} characters too long."])
    clauses = read_clauses(text, evidence.language)
    status = _status(clauses, evidence, offline)
    faults = [
        *prose.language_faults(text, clauses, evidence),
        *_backing_faults(text, clauses, status, evidence, offline),
        *verdicts.size_faults(clauses, evidence),
        *verdicts.verdict_faults(clauses, evidence),
        *figures.figure_faults(clauses, evidence),
        *figures.missing_result_faults(clauses, evidence),
        *prose.source_faults(text, clauses, evidence),
        *prose.passage_faults(text, evidence),
    ]
    return Review(text, status, list(dict.fromkeys(faults))[:MOST_REASONS])


def needs_second_opinion(evidence: Evidence) -> bool:
    """Unless a calculation has answered, the model may have given up where the offline model would not."""
    return not any(o.card.status == "answered" and o.call.name != search.NAME for o in evidence.outcomes)


def _excess(text: str, evidence: Evidence) -> int:
    """A result so long that the renderer passes the limit too is not held against the model."""
    selects = any("candidates" in outcome.call.result for outcome in evidence.in_hand)
    longest = LONGEST_SELECTION if selects else LONGEST_OTHER_ANSWER
    footer = len(compose("", "answered", evidence.outcomes, evidence.language).answer)
    results = sum(len(outcome.text(evidence.language)) for outcome in evidence.outcomes if outcome.call.name != search.NAME)
    return max(len(text) - max(longest - footer, results), 0)


def _status(draft: Sequence[Clause], evidence: Evidence, offline: Draft | None) -> Status:
    """The tools' own. Where there were none, or only a search, the draft may decline or ask instead."""
    if any(outcome.call.name != search.NAME for outcome in evidence.outcomes):
        return overall_status([outcome.card for outcome in evidence.outcomes])
    if _declines(draft[0].sentence if draft else ()):
        return "not_covered"
    if evidence.outcomes:
        return overall_status([outcome.card for outcome in evidence.outcomes])
    if offline and offline.status == "answered" and not offline.outcomes:  # a greeting
        return "answered"
    asks = any(clause.says("request") and not clause.sentence_says("offer") for clause in draft)
    return "needs_input" if asks else "not_covered" if _declines(draft) else "answered"


def _declines(clauses: Sequence[Clause]) -> bool:
    return any(clause.says("refusal") for clause in clauses)


def _backing_faults(
    text: str, draft: Sequence[Clause], status: Status, evidence: Evidence, offline: Draft | None
) -> list[str]:
    """Whether the draft had the right to answer, ask or decline as it does."""
    if not any(character.isalnum() for character in text):
        return ["It says nothing."]
    if offline and offline.status == "answered" and (skipped := _skipped(offline, evidence)):
        return [f"Call {skipped} first, with what the user gave: it has defaults for the rest."]
    if status == "answered":
        is_small_talk = offline and offline.status == "answered" and not offline.outcomes
        if is_small_talk and len(text) <= LONGEST_UNBACKED_REPLY:
            return []
        if not evidence.in_hand or not prose.is_grounded(text, evidence):
            return ["It states what no tool returned. Keep to the tools' results, or say that it is not covered."]
    elif not evidence.outcomes:
        return ["Only ask or decline, briefly."] if len(text) > LONGEST_UNBACKED_REPLY else []
    elif status == "needs_input" and not any(clause.says("request") for clause in draft):
        return ["The tool needs more data: ask the user for it."]
    elif status == "not_covered" and not any(clause.says("refusal", "negation") for clause in draft):
        return ["The documents do not cover this: say so."]
    return []


def _skipped(offline: Draft, evidence: Evidence) -> str | None:
    """A tool that answers the message. A model that searched in vain may know better than our search."""
    searched = any(outcome.call.name == search.NAME for outcome in evidence.outcomes)
    names = [o.call.name for o in offline.outcomes if o.call.name != search.NAME or not searched]
    has_passages = searched and any(outcome.card.status == "answered" for outcome in evidence.outcomes)
    return next((name for name in names if not (has_passages and name == "look_up")), None)
