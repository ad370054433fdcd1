"""The situations of `data/situations.toml`, and the drafts that are tried in them."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

from assistant.guard.answer import review
from assistant.reading.language import detect_language
from tests.assistant.llm.chat import note, quotation

DATA = Path(__file__).with_name("data")


@dataclass(frozen=True)
class Situation:
    user: str
    calls: list
    after: str | None = None
    finds: str | None = None
    quotes: str | None = None


@cache
def read(name):
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def correct_drafts():
    batches = [read(f"correct/{path.stem}") for path in sorted(DATA.glob("correct/*.toml"))]
    return [(name, draft) for batch in batches for name, texts in batch.items() for draft in texts]


def wrong_drafts():
    batches = [read(f"wrong/{path.stem}") for path in sorted(DATA.glob("wrong/*.toml"))]
    habits = [(habit, drafts) for batch in batches for habit, drafts in batch.items()]
    return [(habit, name, text) for habit, drafts in habits for name in drafts for text in drafts[name]]


def correct_draft(name):
    return next(draft for situation, draft in correct_drafts() if situation == name)


def with_quantities(data):
    if isinstance(data, dict):
        return {name: with_quantities(item) for name, item in data.items()}
    if isinstance(data, list):
        return [with_quantities(item) for item in data]
    match = isinstance(data, str) and re.fullmatch(r"([\d.]+) (\S+)", data)
    return {"value": float(match[1]), "unit": match[2]} if match else data


def _situation(user, after=None, finds=None, quotes=None, **calls):
    if finds is not None or quotes:
        calls["search_documents"] = {"query": user}
    return Situation(user, list(with_quantities(calls).items()), after, finds, quotes)


SITUATIONS = {name: _situation(**fields) for name, fields in read("situations").items()}


def play(chat, name, *script, skips_the_tool=False):
    """The reply in a situation, from a model that makes its calls and then follows `script`."""
    situation = SITUATIONS[name]
    chat.afresh()
    if situation.after:
        play(chat, situation.after, correct_draft(situation.after))
    if situation.finds:
        chat.passages = [note(situation.finds, detect_language(situation.user))]
    if situation.quotes:
        chat.passages = [quotation(situation.quotes)]
    calls = [situation.calls] if situation.calls and not skips_the_tool else []
    return chat.ask(situation.user, *calls, *script)


def reviewer(chat):
    """Reviews drafts as the agent would. A situation is played once, for what the guard then has in hand."""

    @cache
    def in_hand(name, skips_the_tool):
        with patch("assistant.llm.middleware.review", wraps=review) as spy:
            play(chat, name, correct_draft(name), skips_the_tool=skips_the_tool)
        return spy.call_args.args[1:]

    return lambda name, draft, skips_the_tool=False: review(draft, *in_hand(name, skips_the_tool))
