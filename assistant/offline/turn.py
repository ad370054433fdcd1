"""One turn of the offline model: the calls that it makes, one after another, and then its answer."""

from collections.abc import Generator
from dataclasses import dataclass, field
from typing import TypeVar

from assistant.compose import overall_status, rendered_text
from assistant.offline import talk
from assistant.offline.context import SEARCH, Context, Exchange
from assistant.offline.follow_ups import understand
from assistant.offline.message import Message
from assistant.offline.planner import plan
from assistant.offline.questions import questions
from assistant.offline.skills.search import OWN_FILES, is_sure
from assistant.offline.skills.skill import Call, Skill
from assistant.offline.talk import Remark
from assistant.reply import Card, Status
from assistant.toolbox import Outcome
from assistant.wording.speaker import Speaker
from corpus.text import Language

T = TypeVar("T")
# Yields each call, and is sent its outcome: None if the tool could not take the arguments.
Calling = Generator[Call, Outcome | None, T]


@dataclass
class Answer:
    cards: list[Card] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)  # without the tries that led nowhere

    @property
    def text(self) -> str:
        return rendered_text(self.cards)

    @property
    def status(self) -> Status:
        return overall_status(self.cards)

    def add(self, other: "Answer") -> None:
        self.cards += other.cards
        self.warnings += other.warnings
        self.outcomes += other.outcomes


def take_turn(text: str, language: Language, context: Context) -> Calling[Answer]:
    say, answer = Speaker(language), Answer()
    for question in questions(text, language, context):
        part = yield from _answer(understand(question, language, context), context, say)
        answer.add(part)
        if part.status == "needs_input":
            break  # the other questions may hang on this one
        context = context.after(Exchange(question, [outcome.call for outcome in part.outcomes], part.status))
    return answer


def _answer(message: Message, context: Context, say: Speaker) -> Calling[Answer]:
    """The operator's own files come first when they are pointed to, and last when all else has failed."""
    is_pointed_to = OWN_FILES.is_asked(message, context) and not message.values
    if is_pointed_to and (quoted := (yield from _attempt(OWN_FILES, message, context))):
        return quoted
    steps = plan(message, context)
    preferred = (yield from _attempt(steps.preferred, message, context)) if steps.preferred else None
    if preferred and is_sure(preferred.outcomes[0].call):
        return preferred
    answer = Answer([_card(steps.remark, say)] if steps.remark else [])
    for skill in steps.skills:
        if answer.cards and answer.status == "needs_input":
            break
        done = context.after(Exchange(message.text, [o.call for o in answer.outcomes], "answered"))
        answer.add((yield from _use(skill, message, done if answer.outcomes else context, say)))
    is_dead_end = answer.status == "not_covered" or (answer.status == "needs_input" and not message.values)
    has_searched = is_pointed_to or any(outcome.call.name == SEARCH for outcome in answer.outcomes)
    is_known_gap = any(card.citations for card in answer.cards)
    if answer.status == "not_covered" and steps.fallback and not is_known_gap:
        if steps.fallback is steps.preferred:
            return preferred or answer
        return (yield from _attempt(steps.fallback, message, context)) or answer
    if is_dead_end and not has_searched:
        return (yield from _attempt(OWN_FILES, message, context)) or answer
    return answer


def _use(skill: Skill, message: Message, context: Context, say: Speaker) -> Calling[Answer]:
    if (call := skill.call(message, context)) is None:
        return Answer()
    if (outcome := (yield call)) is None:
        return Answer([_card(Remark("unclear", "needs_input"), say)])
    is_calculated = outcome.card.status == "answered" and call.tool not in (SEARCH, "look_up")
    warnings = [_card(note, say).headline for note in talk.side_notes(message, is_calculated)]
    return Answer([outcome.card], warnings, [outcome])


def _attempt(skill: Skill, message: Message, context: Context) -> Calling[Answer | None]:
    call = skill.call(message, context)
    outcome = (yield call) if call else None
    return (
        Answer([outcome.card], outcomes=[outcome]) if outcome and outcome.card.status == "answered" else None
    )


def _card(remark: Remark, say: Speaker) -> Card:
    headline, *lines = say(f"talk.{remark.phrase}", **remark.values).splitlines()
    return Card(headline=headline, lines=lines, status=remark.status)
