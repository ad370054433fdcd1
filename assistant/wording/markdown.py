"""Laying cards out as a Markdown answer: result, working, assumptions, warnings, sources."""

import re
from collections.abc import Sequence

from assistant.reply import Card, Citation
from assistant.wording.cards import distinct
from assistant.wording.speaker import Speaker

LONGEST_BOLD_HEADLINE = 140


def escape(text: str) -> str:
    """`text` on one line, with nothing left that Markdown would act on."""
    text = re.sub(r"[\\`*_\[\]<>~]|&(?=#?\w+;)", r"\\\g<0>", " ".join(text.split()))
    return re.sub(r"^(?:#|[-+](?= ))", r"\\\g<0>", text)


def card_text(card: Card) -> str:
    headline = escape(card.headline)
    if card.status == "answered" and len(headline) <= LONGEST_BOLD_HEADLINE:
        headline = f"**{headline}**"
    items = [f"- **{escape(fact.label)}:** {escape(fact.value)}" for fact in card.facts]
    items += [f"- {escape(line)}" for line in card.lines]
    return "\n\n".join(filter(None, [headline, "\n".join(items)]))


def footer(assumptions: Sequence[str], warnings: Sequence[str], say: Speaker) -> list[str]:
    assumed = [say("card.assumed", items=escape("; ".join(assumptions)))] if assumptions else []
    return assumed + [f"⚠ {escape(warning)}" for warning in warnings]


def sources_line(citations: Sequence[Citation], say: Speaker) -> str:
    sections: dict[str, list[str]] = {}
    for citation in citations:
        sections.setdefault(citation.title, []).append(citation.section)
    named = [f"{title} ({'; '.join(distinct(names))})" for title, names in sections.items()]
    return say("card.sources", items=escape(" · ".join(named)))
