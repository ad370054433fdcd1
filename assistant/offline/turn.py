"""One turn of the offline model: the calls that it makes, one after another, and then its answer."""

from collections.abc import Generator
from dataclasses import dataclass, field

from assistant.compose import overall_status, rendered_text
from assistant.offline import talk
from assistant.offline.context import SEARCH, Context, Exchange
from assistant.offline.follow_ups import understand
from assistant.offline.planner import plan
from assistant.offline.questions import questions
from assistant.offline.skills.skill import Call
from assistant.offline.talk import Remark
from assistant.reply import Card, Status
from assistant.toolbox import Outcome
from assistant.wording.speaker import Speaker
from corpus.text import Language


@dataclass
class Answer:
    cards: list[Card] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    outcomes: list[Outcome] = field(
        default_factory=list
    )  # those it rests on; a try that led nowhere is left out

    @property
    def text(self) -> str:
        return rendered_text(self.cards)

    @property
    def status(self) -> Status:
        return overall_status(self.cards)


def take_turn(text: str, language: Language, context: Context) -> Generator[Call, Outcome | None, Answer]:
    """Yields each call and is sent its outcome, or None if the tool could not take the arguments."""
    say, answer = Speaker(language), Answer()
    for question in questions(text, language, context):
        message = understand(question, language, context)
        steps = plan(message, context)
        if steps.remark:
            answer.cards.append(_card(steps.remark, say))
        for skill in steps.skills:
            if (call := skill.call(message, context)) is None:
                continue
            outcome = yield call
            if (
                steps.fallback
                and outcome
                and outcome.card.status == "not_covered"
                and not outcome.card.citations
            ):
                instead = steps.fallback.call(message, context)
                second = instead and (yield instead)
                outcome = second if second and second.card.status == "answered" else outcome
            answer.cards.append(outcome.card if outcome else _card(Remark("unclear", "needs_input"), say))
            if outcome is None:
                break
            answer.outcomes.append(outcome)
            context = context.after(Exchange(question, [outcome.call], outcome.card.status))
            is_calculated = outcome.card.status == "answered" and call.tool not in (SEARCH, "look_up")
            answer.warnings += [_card(note, say).headline for note in talk.side_notes(message, is_calculated)]
            if outcome.card.status == "needs_input":
                return answer  # the other questions may hang on this one
    return answer


def _card(remark: Remark, say: Speaker) -> Card:
    headline, *lines = say(f"talk.{remark.phrase}", **remark.values).splitlines()
    return Card(headline=headline, lines=lines, status=remark.status)
