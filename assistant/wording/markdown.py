"""Laying cards out as a Markdown answer: result, working, assumptions, warnings, sources."""

import re
from collections.abc import Sequence

from assistant.reply import Card, Citation
from assistant.wording.cards import distinct
from assistant.wording.speaker import Speaker

LONGEST_BOLD_HEADLINE = 140
LONGEST_SOURCES = 240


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
    line = " · ".join(
        f"{title} ({_sections(names)})".removesuffix(" ()") for title, names in sections.items()
    )
    # The reply's citations keep every section.
    if len(line) > LONGEST_SOURCES and all(citation.kind == "summary" for citation in citations):
        line = " · ".join(sections)
    return say("card.sources", items=escape(line))


def _sections(names: Sequence[str]) -> str:
    """Numbered sections share their word: "Tabela 1, 3" for "Tabela 3" and "Tabela 1"."""
    numbers: dict[str, list[str]] = {}
    for name in distinct(names):
        numbered = re.fullmatch(r"(.*(?:Tabela|Fator)) (\w{1,2})", name)
        numbers.setdefault(numbered[1] if numbered else name, []).extend([numbered[2]] if numbered else [])
    return "; ".join(f"{word} {', '.join(sorted(found))}".rstrip() for word, found in numbers.items())
