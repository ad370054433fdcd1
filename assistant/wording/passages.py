"""The card of a search: the passage that answers, and the runner-up where it is nearly as good."""

import re

from assistant.reply import Card, Citation
from assistant.wording.cards import citation
from assistant.wording.speaker import Speaker
from corpus.search.passages import Found, Passage

CLOSE_SCORE = {"summary": 2.0, "quotation": 0.06}  # each kind is scored on its own scale
UNSURE_SCORE = 1.5
YES_OR_NO = re.compile(r"(Sim|Não|Yes|No)[.:,]")
LONGEST_PAIR = 1050  # characters; two passages must still fit a phone's screen


def search_documents_card(result: Found, say: Speaker) -> Card:
    if not result.passages:
        headline = say("search.only_related" if result.related else "search.nothing")
        return Card(headline=headline, lines=result.related, status="not_covered")
    best, *others = result.passages
    shown = [best, *(other for other in others[:1] if _complements(other, best))]
    return Card(
        headline=_told(best, say),
        lines=[_told(passage, say) for passage in shown[1:]],
        warnings=[say("search.unsure")] if _unsure(best) else [],
        status="not_covered" if best.gap else "answered",
        citations=[cited for passage in shown for cited in _citations(passage, say)],
    )


def _unsure(passage: Passage) -> bool:
    return passage.kind == "summary" and not passage.gap and passage.score < UNSURE_SCORE


def _complements(other: Passage, best: Passage) -> bool:
    fits = len(best.text) + len(other.text) <= LONGEST_PAIR
    close = best.kind == other.kind and best.score - other.score <= CLOSE_SCORE[best.kind]
    return fits and close and not (best.gap or other.gap)


def _told(passage: Passage, say: Speaker) -> str:
    if passage.kind == "quotation":
        return say("search.quoted", source=passage.source, text=passage.text)
    # A bare "yes" would answer the note's own question, which may be the opposite of the user's.
    return f"{passage.title} {passage.text}" if YES_OR_NO.match(passage.text) else passage.text


def _citations(passage: Passage, say: Speaker) -> list[Citation]:
    sections = {passage.source: passage.section, **passage.also}
    return [
        citation(name, section, passage.text, passage.kind, say) for name, section in sections.items() if name
    ]
