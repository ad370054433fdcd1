"""The parts that every tool's card shares: assumptions, warnings, errata, checks and sources."""

from collections.abc import Hashable, Iterable
from typing import Literal, TypeVar

from assistant.reply import Bar, Card, Citation
from assistant.wording.speaker import Speaker
from corpus.errata import errata
from corpus.families import source_titles
from corpus.tables import tables
from tools.errors import NotCovered, ToolError
from tools.results import Check, Reference, Result

Item = TypeVar("Item", bound=Hashable)


def distinct(items: Iterable[Item]) -> list[Item]:
    return list(dict.fromkeys(items))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def completed(card: Card, result: Result, say: Speaker) -> Card:
    """`card` with the result's own assumptions, warnings, errata and sources added."""
    corrections = [errata()[correction.id].reason[say.language] for correction in result.errata]
    card.assumptions = distinct([*card.assumptions, *map(say.notice, result.assumptions)])
    card.warnings = distinct([*card.warnings, *map(say.notice, result.warnings), *corrections])
    card.citations = distinct([*card.citations, *(cite(reference, say) for reference in result.references)])
    return card


def cite(reference: Reference, say: Speaker) -> Citation:
    table = tables().get(reference.topic)
    summary = table.title[say.language] if table else say(f"topic.{reference.topic}")
    return citation(reference.source, reference.section, summary, "summary", say)


def citation(
    source: str, section: str, text: str, kind: Literal["summary", "quotation"], say: Speaker
) -> Citation:
    title = source_titles().get(source) if kind == "summary" else None
    return Citation(
        source=source,
        title=title[say.language] if title else source,
        section=section,
        excerpt=say(f"excerpt.{kind}", text=text),
        kind=kind,
    )


def bar(check: Check, say: Speaker) -> Bar:
    text = say("card.against", value=check.value, limit=check.limit)
    return Bar(label=say(f"check.{check.name}"), text=text, used=check.used, passed=check.passed)


def problem_card(error: ToolError, say: Speaker) -> Card:
    headline = say.notice(error.notice, "problem")
    return Card(headline=headline, status="not_covered" if isinstance(error, NotCovered) else "needs_input")
