"""What is said without a tool: greetings, refusals, and questions about a doubtful reading."""

from dataclasses import dataclass, field

from assistant.offline.context import Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS
from assistant.offline.skills.replacement import REPLACE
from assistant.offline.skills.selection import describes_drive
from assistant.offline.skills.skill import is_terse
from assistant.reply import Status

CALCULABLE = ("gd2", "inertia", "torque")  # a figure that only a calculation of ours would be given


@dataclass(frozen=True)
class Remark:
    """A phrase of the group "talk", with its values."""

    phrase: str
    status: Status = "answered"
    values: dict[str, object] = field(default_factory=dict)


def refusal(message: Message, context: Context) -> Remark | None:
    """A drive is still sized when a price is asked with it, or when another brand is being replaced."""
    is_drive = describes_drive(message)
    is_technical = message.says("topic.factor", "topic.misalignment", "topic.keyway", "about.prose")
    is_commercial = message.says("decline.commerce") or (message.says("decline.cost") and not is_technical)
    if is_commercial and not is_drive and not message.says("about.terms"):
        return Remark("no_commerce", "not_covered")
    is_foreign = message.says("brand.other") or (
        message.says("brand.gear") and not _is_about_flanges(message, context)
    )
    turns_to_ours = message.families or message.says("topic.replace", "about.all_families")
    if is_foreign and not (turns_to_ours and message.has(*LOADS)):
        return Remark("no_other_brands", "not_covered")
    is_about_coupling = message.couplings or message.says(
        "topic.coupling", "topic.keyway", "topic.misalignment"
    )
    if message.says("decline.subject") and not (
        is_about_coupling or message.has(*CALCULABLE) or message.says("ask.most_power")
    ):
        return Remark("no_other_subjects", "not_covered")
    return None


def _is_about_flanges(message: Message, context: Context) -> bool:
    is_general = "aee" in message.families and message.says("topic.replace", "about.flange")
    return is_general or REPLACE.is_asked(message, context)


def advice(message: Message, context: Context) -> Remark | None:
    """Asked to choose among the families that fit, it says what to choose by."""
    last = context.last()
    is_after_comparison = last is not None and last.name == "select_coupling" and len(context.couplings()) > 1
    has_data = message.values or message.couplings or message.machine or message.properties
    asks = message.says("ask.select", "ask.best") and is_terse(message, 1) and not has_data
    return Remark("choosing") if is_after_comparison and asks and context.pending is None else None


def doubt(message: Message) -> Remark | None:
    if not message.doubts:
        return None
    first = message.doubts[0]
    return Remark(first.code, "needs_input", {"role": first.role, "options": first.options})


def small_talk(message: Message) -> Remark | None:
    has_content = (
        message.values or message.couplings or message.machine or message.properties or message.table
    )
    if has_content or message.says("about.prose", "about.lecture"):
        return None
    if message.says("talk.help") and is_terse(message, 1):
        return Remark("help")
    if message.says("talk.report") and is_terse(message, 1):
        return Remark("report")
    if (
        message.says("talk.thanks")
        and is_terse(message, 0)
        and "?" not in message.text
        and not message.says("topic.")
    ):
        return Remark("thanks")
    if message.says("topic.", "ask.") or not is_terse(message, 1):
        return None
    if message.says("talk.thanks"):
        return Remark("thanks")
    if message.says("talk.hello"):
        return Remark("hello")
    return Remark("unclear", "needs_input") if is_terse(message, 0) and not message.says("formula.") else None


def side_notes(message: Message, used_numbers: bool) -> list[Remark]:
    """What a calculated answer leaves aside."""
    notes = [Remark("no_commerce")] if message.says("decline.commerce") and describes_drive(message) else []
    if used_numbers and message.unplaced:
        notes.append(Remark("unplaced", values={"numbers": message.unplaced[:5]}))
    if used_numbers and message.other_machines and describes_drive(message):
        notes.append(
            Remark("other_machines", values={"chosen": message.machine, "others": message.other_machines[:3]})
        )
    return notes
