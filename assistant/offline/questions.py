"""Cutting a message that asks several things into its questions."""

import re

from assistant.offline.context import Context
from assistant.offline.message import Message
from assistant.offline.planner import asked_skill
from assistant.offline.reader import read_message
from assistant.offline.skills.drive import LOADS
from assistant.offline.skills.keyway import KEYWAY
from assistant.offline.skills.lookup import LOOKUP
from assistant.offline.skills.misalignment import LIMITS, MEASURES, MISALIGNMENT
from assistant.offline.skills.search import SEARCH_DOCUMENTS
from assistant.offline.skills.selection import CHECK, SELECT, describes_drive
from assistant.offline.skills.skill import Skill, is_terse, wants_prose
from assistant.offline.vocabulary import lexicons
from assistant.reading.tokens import tokenize
from corpus.text import Language

MOST_QUESTIONS = 3
MOST_PIECES = 8
OPENING = 30  # characters that are read for the words that open a second question


def questions(text: str, language: Language, context: Context) -> list[str]:
    """A piece becomes a question of its own only if it asks for something else than the text before it."""
    first, *rest = _pieces(text)
    found = [first]
    for piece in rest:
        before, after = (read_message(part, language, context.expectation()) for part in (found[-1], piece))
        if len(found) < MOST_QUESTIONS and _is_another(before, after, context):
            found.append(piece)
        else:
            found[-1] += piece
    return found


def _pieces(text: str) -> list[str]:
    cuts = [0]
    for word in re.finditer(r"(?<=\s)\w", text):
        start = word.start()
        if len(cuts) < MOST_PIECES and (
            _ends_question(text, start) or _opens_question(text[start : start + OPENING])
        ):
            cuts.append(start)
    return [text[start:end] for start, end in zip(cuts, [*cuts[1:], len(text)], strict=True)]


def _ends_question(text: str, at: int) -> bool:
    return text[max(at - 3, 0) : at].rstrip().endswith("?")


def _opens_question(text: str) -> bool:
    if text.startswith(("é", "É")):  # it is "is"; without the accent it would pass for "and"
        return False
    span = lexicons().cues.longest(tokenize(text), 0)
    return span is not None and "turn.also" in span.meanings


def _is_another(before: Message, after: Message, context: Context) -> bool:
    first, second = _skill(before, context), _skill(after, context)
    if first is None or not _is_complete(before) or _is_afterthought(after):
        return False
    if second is None and after.properties and is_terse(after) and not after.values:
        second = LOOKUP  # about the coupling that the first question names or finds
    if second is None or (first in (SELECT, CHECK) and _adds_to_drive(after, second)):
        return False
    if first is SEARCH_DOCUMENTS and second is LOOKUP and not (before.couplings or "?" in before.text):
        return False  # "de que material e o parafuso do AEE 3,0" is one question
    if first is KEYWAY and second is LOOKUP and not (before.couplings or after.couplings):
        return False  # "and how wide?" is still about the keyway
    if first is CHECK and after.says("ask.select") and not after.couplings:
        return False  # "if not, which size?" is about the same drive
    if first is second:
        return _has_own_subject(first, before, after)
    is_restatement = first is MISALIGNMENT and not after.couplings and set(after.properties) <= set(LIMITS)
    return not (second is LOOKUP and is_restatement) and not (second is SELECT and not after.has(*LOADS))


def _is_complete(piece: Message) -> bool:
    """Whether it asks for something, and is not just the lead-in to a question."""
    is_asking = piece.text.rstrip().endswith("?") or piece.says(
        "ask.which", "ask.amount", "ask.select", "ask.figure"
    )
    return (
        is_asking
        or describes_drive(piece)
        or bool(piece.sized and piece.properties)
        or piece.says("topic.keyway")
    )


def _is_afterthought(piece: Message) -> bool:
    """A statement after the question, however full of figures, asks nothing."""
    return piece.text.rstrip().endswith(".") and not piece.says("ask.", "turn.also")


def _has_own_subject(skill: Skill, before: Message, after: Message) -> bool:
    if skill is SEARCH_DOCUMENTS:
        is_other_topic = before.says("about.prose") and after.says("about.prose")
        return is_other_topic and (not after.says("ask.prose") or after.families != before.families)
    if skill is SELECT:
        return describes_drive(before) and describes_drive(after)
    has_own_data = (
        after.has(*MEASURES) if skill is MISALIGNMENT else bool(after.properties and before.properties)
    )
    return bool(before.couplings and after.couplings) and has_own_data


def _adds_to_drive(piece: Message, skill: Skill) -> bool:
    """Its figures belong to the selection as well, and the planner answers both from the whole text."""
    return (
        skill in (KEYWAY, LOOKUP, SEARCH_DOCUMENTS)
        and bool(piece.values or piece.says("shafts."))
        and not piece.sized
    )


def _skill(message: Message, context: Context) -> Skill | None:
    return asked_skill(message, context) or (SEARCH_DOCUMENTS if wants_prose(message) else None)
