"""What is said without a tool: greetings, refusals, and questions about a doubtful reading."""

from dataclasses import dataclass, field

from assistant.offline.context import Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS
from assistant.offline.skills.replacement import REPLACE
from assistant.offline.skills.selection import describes_drive
from assistant.offline.skills.skill import is_terse
from assistant.reply import Status

OUR_TOPICS = ("topic.coupling", "topic.keyway", "topic.misalignment")
CALCULABLE = (
    "gd2",
    "inertia",
    "torque",
    "top_frequency",
)  # a figure that only a calculation of ours would be given


@dataclass(frozen=True)
class Remark:
    """A phrase of the group "talk", with its values."""

    phrase: str
    status: Status = "answered"
    values: dict[str, object] = field(default_factory=dict)


def refusal(message: Message, context: Context) -> Remark | None:
    if _is_commercial(message):
        return Remark("no_commerce", "not_covered")
    if _is_about_another_brand(message, context):
        return Remark("no_other_brands", "not_covered")
    is_ours = message.couplings or message.has(*CALCULABLE) or message.says(*OUR_TOPICS, "ask.most_power")
    return (
        Remark("no_other_subjects", "not_covered")
        if message.says("decline.subject") and not is_ours
        else None
    )


def _is_commercial(message: Message) -> bool:
    """A drive is still sized when its price is asked, and the warranty's terms are in the documents."""
    is_technical = message.says("topic.factor", "topic.misalignment", "topic.keyway", "about.prose")
    asks = message.says("decline.commerce") or (message.says("decline.cost") and not is_technical)
    return asks and not (describes_drive(message) or message.says("about.terms") or _is_out_of_stock(message))


def _is_out_of_stock(message: Message) -> bool:
    """Whether the stock is only the reason for wanting another family's size."""
    return message.says("topic.replace") and bool(message.sized) and len(message.families) > 1


def _is_about_another_brand(message: Message, context: Context) -> bool:
    """Not when one of ours is to be sized in its place, or when its flange is to mate with an AEE's."""
    turns_to_ours = message.families or message.says("topic.replace", "about.all_families")
    if not message.says("brand.") or (turns_to_ours and message.has(*LOADS)):
        return False
    is_about_flanges = "aee" in message.families and message.says("topic.replace", "about.flange")
    return message.says("brand.other") or not (is_about_flanges or REPLACE.is_asked(message, context))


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
    if first.role == "power" and message.other_machines:  # the power alone would not tell which machine
        return Remark("which_drive", "needs_input")
    return Remark(first.code, "needs_input", {"role": first.role, "options": first.options})


def small_talk(message: Message) -> Remark | None:
    names_something = message.couplings or message.machine or message.properties or message.table
    if (
        names_something
        or message.values
        or message.says("about.prose", "about.lecture")
        or not is_terse(message, 1)
    ):
        return None
    for phrase in ("help", "report"):
        if message.says(f"talk.{phrase}"):
            return Remark(phrase)
    is_question = message.says("ask.") and ("?" in message.text or not message.says("talk.thanks"))
    if is_question or message.says("topic.", "formula."):
        return None
    for phrase in ("thanks", "hello"):
        if message.says(f"talk.{phrase}"):
            return Remark(phrase)
    return Remark("unclear", "needs_input") if is_terse(message, 0) else None


def side_notes(message: Message, used_numbers: bool) -> list[Remark]:
    """What a calculated answer leaves aside."""
    notes = [Remark("no_commerce")] if message.says("decline.commerce") and describes_drive(message) else []
    if used_numbers and message.says("about.hazard"):
        notes.append(Remark("hazard"))
    if used_numbers and message.unplaced:
        notes.append(Remark("unplaced", values={"numbers": message.unplaced[:5]}))
    if used_numbers and message.other_machines and describes_drive(message):
        notes.append(
            Remark("other_machines", values={"chosen": message.machine, "others": message.other_machines[:3]})
        )
    return notes
