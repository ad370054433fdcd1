"""Putting a reply together. Assumptions, warnings and sources are attached here, never by a model."""

from collections.abc import Sequence

from assistant.reply import Card, Reply, Status
from assistant.toolbox import Outcome
from assistant.wording.cards import distinct
from assistant.wording.markdown import card_text, footer, sources_line
from assistant.wording.speaker import Speaker
from corpus.text import Language


def rendered_text(cards: Sequence[Card]) -> str:
    """The renderer's own answer."""
    return "\n\n".join(distinct(map(card_text, cards)))


def overall_status(cards: Sequence[Card]) -> Status:
    statuses = {card.status for card in cards}
    if "needs_input" in statuses:
        return "needs_input"
    return "answered" if "answered" in statuses else "not_covered"


def compose(
    text: str, status: Status, outcomes: Sequence[Outcome], language: Language, warnings: Sequence[str] = ()
) -> Reply:
    say, cards = Speaker(language), [outcome.card for outcome in outcomes]
    assumptions = distinct(assumption for card in cards for assumption in card.assumptions)
    all_warnings = distinct([*(warning for card in cards for warning in card.warnings), *warnings])
    citations = distinct(citation for card in cards for citation in card.citations)
    paragraphs = [text, *footer(assumptions, all_warnings, say)]
    if citations:
        paragraphs.append(sources_line(citations, say))
    return Reply(
        answer="\n\n".join(paragraphs),
        language=language,
        status=status,
        tool_calls=[outcome.call for outcome in outcomes],
        citations=citations,
        warnings=all_warnings,
        cards=cards,
    )
