"""Picking what to do about a message."""

from dataclasses import dataclass, field

from assistant.offline import talk
from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS, POWERS, SPEEDS
from assistant.offline.skills.factors import FACTOR
from assistant.offline.skills.formulas import FORMULA
from assistant.offline.skills.keyway import KEYWAY, STRESSES
from assistant.offline.skills.lookup import LOOKUP
from assistant.offline.skills.misalignment import MEASURES, MISALIGNMENT
from assistant.offline.skills.motor import MOTOR
from assistant.offline.skills.replacement import REPLACE
from assistant.offline.skills.search import SEARCH_DOCUMENTS
from assistant.offline.skills.selection import CHECK, RESIZE, SELECT, describes_drive, updates_drive
from assistant.offline.skills.skill import Call, Skill, couplings_in_question, is_terse, wants_prose
from assistant.offline.skills.torque import CONVERT
from assistant.offline.talk import Remark

# The first that is asked for answers, so the narrower ones come first.
SKILLS = (FORMULA, KEYWAY, MISALIGNMENT, REPLACE, FACTOR, MOTOR, CHECK, CONVERT, SELECT, LOOKUP)
SKILL_OF_TOOL = {tool: skill for skill in (*SKILLS, SEARCH_DOCUMENTS) for tool in skill.tools}
# How many words that the vocabulary does not know a follow-up may have.
WORDS_AROUND_DATA, WORDS_AROUND_A_NAME = 12, 3
LONGEST_TERSE_QUESTION = 9  # tokens
OWN_TOPICS = ("topic.keyway", "topic.factor", "topic.replace", "formula.")
STATEMENTS = ("phase.", "driver.", "shafts.", "key.", "side.", "spacer.", "balancing.", "load.")


@dataclass(frozen=True)
class Plan:
    """A remark, or skills to use in turn.

    `preferred` answers in their place if it is sure, and `fallback` if the documents do not cover them.
    """

    remark: Remark | None = None
    skills: list[Skill] = field(default_factory=list)
    fallback: Skill | None = None
    preferred: Skill | None = None


def plan(message: Message, context: Context) -> Plan:
    if remark := talk.refusal(message, context) or talk.advice(message, context):
        return Plan(remark)
    if _insists(message, context):
        return Plan(skills=[REPEAT])
    skill = _resumed(message, context) or asked_skill(message, context) or _followed(message, context)
    skill = skill or _implied(message)
    if remark := talk.doubt(message) if skill else talk.small_talk(message):
        return Plan(remark)
    if skill is None or skill is SEARCH_DOCUMENTS:
        is_data = message.couplings and message.properties and is_terse(message) and not wants_prose(message)
        return Plan(skills=[SEARCH_DOCUMENTS], fallback=LOOKUP if is_data else None)
    if pair := _pair(skill, message, context):
        return Plan(skills=pair)
    if skill is LOOKUP and _is_about_a_range(message, context):
        return Plan(skills=[LOOKUP], preferred=SEARCH_DOCUMENTS, fallback=SEARCH_DOCUMENTS)
    may_be_prose = skill is LOOKUP and (not message.sized or message.says("about.prose"))
    return Plan(skills=[skill], fallback=SEARCH_DOCUMENTS if may_be_prose else None)


def asked_skill(message: Message, context: Context) -> Skill | None:
    return next((skill for skill in SKILLS if skill.is_asked(message, context)), None)


def _is_about_a_range(message: Message, context: Context) -> bool:
    """A sentence about a whole family names a column as often in passing as to ask for its range."""
    has_size = any(coupling.size for coupling in couplings_in_question(message, context))
    return not (has_size or message.values) and len(message.tags.tokens) > LONGEST_TERSE_QUESTION


def _pair(skill: Skill, message: Message, context: Context) -> list[Skill]:
    """The two skills for a question whose second half needs the answer to its first."""
    if skill in (KEYWAY, MISALIGNMENT) and _is_also_a_selection(message):
        return [CHECK if CHECK.is_asked(message, context) else SELECT, skill]
    is_resized = bool(message.sized and context.just_asked("select_coupling")) and message.has(*LOADS)
    if (skill is CHECK and message.says("ask.select")) or (
        skill in (CHECK, SELECT) and is_resized and CHECK.is_asked(message, context)
    ):
        return [CHECK, RESIZE]
    asks_key = message.says("topic.keyway") and not message.says("key.")
    return [LOOKUP, KEYWAY] if skill is LOOKUP and asks_key and "max_bore" in message.properties else []


def _is_also_a_selection(message: Message) -> bool:
    if message.has(*STRESSES) or not describes_drive(message):
        return False
    if message.sized and message.has(*MEASURES):
        return False  # an alignment report names its machine only to say where it was taken
    return bool(message.couplings) or message.says("topic.coupling", "ask.select")


def _insists(message: Message, context: Context) -> bool:
    """Whether it only doubts the last answer. A figure of the user's own cannot change what a table says."""
    last = context.last()
    if last is None or message.says("turn.restarts", "turn.corrects", "turn.drops"):
        return False
    known = [(coupling.family, coupling.size) for coupling in context.couplings()]
    if any(coupling.size and (coupling.family, coupling.size) not in known for coupling in message.couplings):
        return False
    if last.name != "look_up":
        return message.says("turn.insists") and not (message.values or message.properties or message.machine)
    contradicts = message.tags.tokens.at(0).text in ("no", "nao", "nope") and bool(message.tags.readings)
    is_same_question = set(message.properties) <= set(last.arguments.get("properties", ()))
    return (message.says("turn.insists") or contradicts) and is_same_question and not message.has(*POWERS)


def _repeat(message: Message, context: Context) -> Call | None:
    last = context.last()
    return Call(last.name, last.arguments) if last else None


REPEAT = Skill((), _insists, lambda message: False, _repeat)


def _resumed(message: Message, context: Context) -> Skill | None:
    """The skill of the last answer, where the message only completes or varies its question."""
    if updates_drive(message, context) and not (context.pending and context.pending.name not in DRIVE_TOOLS):
        return SELECT
    if (
        context.just_asked("size_keyway").keys() & {*STRESSES}
        and message.has(*LOADS, *SPEEDS)
        and not message.machine
    ):
        return KEYWAY  # the load for a key's length
    has_own_topic = message.says(*OWN_TOPICS) or message.properties or message.has(*MEASURES)
    if (
        message.says("turn.back")
        and context.last(*DRIVE_TOOLS)
        and SELECT.follows(message)
        and not has_own_topic
    ):
        return SELECT
    last = context.pending or context.last()
    skill = SKILL_OF_TOOL.get(last.name) if last else None
    if skill is None or message.says("turn.restarts", "ask.prose"):
        return None
    if (has_own_topic or describes_drive(message)) and asked_skill(message, context):
        return None
    if context.pending:
        return skill if _answers(message, context, skill) else None
    is_bare_size = bool(message.sized) and is_terse(message, 0) and not (message.values or message.properties)
    is_variation = is_bare_size or (message.says("turn.continues") and is_terse(message, WORDS_AROUND_A_NAME))
    is_new_question = wants_prose(message) or message.says("ask.select", "ask.sheet")
    return skill if is_variation and skill.follows(message) and not is_new_question else None


def _answers(message: Message, context: Context, skill: Skill) -> bool:
    """Asked for the machine, a few unknown words are taken for its name."""
    if skill is LOOKUP and message.has(*LOADS):
        return False
    is_name = "machine" in context.missing and is_terse(message, WORDS_AROUND_A_NAME + 1)
    is_other = wants_prose(message) or "?" in message.text or message.says("talk.")
    return skill.follows(message) or (is_name and not is_other)


def _followed(message: Message, context: Context) -> Skill | None:
    """The latest skill that has a use for what the message gives."""
    is_statement = "?" not in message.text and not message.says("ask.which", "ask.prose", "ask.amount")
    gives_data = bool(message.values or message.frame) or (is_statement and message.says(*STATEMENTS))
    if message.says("turn.restarts") or message.says("ask.why" if gives_data else "ask.prose"):
        return None
    if not gives_data and message.says("about.prose"):
        return None
    goes_on = message.says("turn.continues", "turn.corrects", "turn.same")
    allowed = WORDS_AROUND_DATA if gives_data else WORDS_AROUND_A_NAME + 2 if goes_on else 1
    skills = (SKILL_OF_TOOL.get(call.name) for call in context.calls())
    return next((s for s in skills if s and s.follows(message)), None) if is_terse(message, allowed) else None


def _implied(message: Message) -> Skill | None:
    """Data with no question: a drive is for sizing."""
    if message.has(*LOADS) and not message.says("ask.prose") and is_terse(message, WORDS_AROUND_DATA):
        return SELECT if message.has(*POWERS) or message.machine else CONVERT
    is_machine_alone = (
        message.machine and is_terse(message, 0) and not (message.properties or message.says("topic."))
    )
    return SELECT if is_machine_alone and not wants_prose(message) else None
