"""Picking what to do about a message."""

from dataclasses import dataclass, field

from assistant.offline import talk
from assistant.offline.context import Context
from assistant.offline.message import Message
from assistant.offline.skills.calculations import CONVERT, FACTOR, MOTOR
from assistant.offline.skills.drive import LOADS, SPEEDS
from assistant.offline.skills.formulas import FORMULA
from assistant.offline.skills.keyway import KEYWAY, STRESSES
from assistant.offline.skills.lookup import LOOKUP
from assistant.offline.skills.misalignment import MEASURES, MISALIGNMENT
from assistant.offline.skills.search import SEARCH_DOCUMENTS
from assistant.offline.skills.selection import CHECK, REPLACE, RESIZE, SELECT, describes_drive
from assistant.offline.skills.skill import Call, Skill, is_terse, wants_prose
from assistant.offline.talk import Remark

# The first that is asked for answers, so the narrower ones come first.
SKILLS = (FORMULA, KEYWAY, MISALIGNMENT, REPLACE, FACTOR, MOTOR, CHECK, CONVERT, SELECT, LOOKUP)
SKILL_OF_TOOL = {tool: skill for skill in (*SKILLS, SEARCH_DOCUMENTS) for tool in skill.tools}
MOST_WORDS_IN_A_FOLLOW_UP = 9  # that the vocabulary does not know


@dataclass(frozen=True)
class Plan:
    """A remark, or skills to use in turn. `fallback` is used if the documents do not cover the first."""

    remark: Remark | None = None
    skills: list[Skill] = field(default_factory=list)
    fallback: Skill | None = None


def plan(message: Message, context: Context) -> Plan:
    if remark := talk.refusal(message, context):
        return Plan(remark)
    skill = _resumed(message, context) or asked_skill(message, context) or _followed(message, context)
    if skill is None and (remark := talk.small_talk(message)):
        return Plan(remark)
    if skill is None or skill is SEARCH_DOCUMENTS:
        is_data = (
            message.couplings and message.properties and not message.says("ask.prose") and is_terse(message)
        )
        return Plan(skills=[SEARCH_DOCUMENTS], fallback=LOOKUP if is_data else None)
    if remark := talk.doubt(message):
        return Plan(remark)
    if skill in (KEYWAY, MISALIGNMENT) and _is_also_a_selection(message, context):
        return Plan(skills=[CHECK if CHECK.is_asked(message, context) else SELECT, skill])
    if skill is CHECK and message.says("ask.select"):
        return Plan(skills=[CHECK, RESIZE])
    return Plan(skills=[skill], fallback=SEARCH_DOCUMENTS if skill is LOOKUP and not message.sized else None)


def asked_skill(message: Message, context: Context) -> Skill | None:
    return next((skill for skill in SKILLS if skill.is_asked(message, context)), None)


def _is_also_a_selection(message: Message, context: Context) -> bool:
    if message.has(*STRESSES) or not describes_drive(message):
        return False
    if message.sized and message.has(*MEASURES):
        return False  # an alignment report names its machine only to say where it was taken
    return bool(message.couplings) or message.says("topic.coupling", "ask.select")


def _resumed(message: Message, context: Context) -> Skill | None:
    """The skill of the last answer, where the message only completes or varies its question."""
    last = context.pending or context.last()
    skill = SKILL_OF_TOOL.get(last.name) if last else None
    if skill is None or message.says("turn.restarts"):
        return None
    contradicts = (
        skill is LOOKUP
        and message.tags.tokens.at(0).text in ("no", "nao", "nope")
        and not message.couplings
        and bool(message.unplaced or message.values)
    )
    if (message.says("turn.insists") or contradicts) and not (
        message.says("turn.corrects") or (skill is not LOOKUP and message.has("power", *SPEEDS))
    ):
        return _repeat(context) if not message.couplings or _names_the_same(message, context) else None
    if message.says("ask.prose"):
        return None
    asked = asked_skill(message, context)
    has_own_topic = (
        message.says("topic.keyway", "topic.factor", "topic.replace", "formula.") or message.properties
    )
    if asked and (has_own_topic or describes_drive(message) or message.has(*MEASURES)):
        return None
    if context.pending:
        gives_machine = "machine" in context.missing and not (wants_prose(message) or "?" in message.text)
        is_answer = skill.follows(message) or (
            gives_machine and not message.says("talk.") and is_terse(message, 4)
        )
        return skill if is_answer and not (asked and skill is LOOKUP and message.has(*LOADS)) else None
    is_variation = message.says("turn.continues") and is_terse(message) and not wants_prose(message)
    return (
        skill
        if is_variation and skill.follows(message) and not message.says("ask.select", "ask.sheet")
        else None
    )


def _names_the_same(message: Message, context: Context) -> bool:
    known = [(coupling.family, coupling.size) for coupling in context.couplings()]
    return not message.properties and all(
        (c.family, c.size) in known or not c.size for c in message.couplings
    )


def _repeat(context: Context) -> Skill | None:
    if (last := context.last()) is None:
        return None
    return Skill((), lambda *_: False, lambda _: False, lambda *_: Call(last.name, last.arguments))


def _followed(message: Message, context: Context) -> Skill | None:
    """The latest skill that has a use for what the message gives."""
    if not wants_prose(message) or message.has(*LOADS, *SPEEDS, "hours", "starts", "temperature"):
        is_data = bool(message.values or message.frame) or message.says("turn.continues", "turn.corrects")
        if is_terse(message, MOST_WORDS_IN_A_FOLLOW_UP if is_data else 1) and not message.says(
            "turn.restarts"
        ):
            for call in context.calls():
                skill = SKILL_OF_TOOL.get(call.name)
                if skill and skill.follows(message):
                    return skill
    if message.has(*LOADS) and not message.says("ask.prose") and is_terse(message, MOST_WORDS_IN_A_FOLLOW_UP):
        return SELECT if message.has("power", "absorbed_power") or message.machine else CONVERT
    if message.machine and is_terse(message, 0) and not (wants_prose(message) or message.says("topic.")):
        return SELECT
    return None
