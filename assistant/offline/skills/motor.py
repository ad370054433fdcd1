"""A motor's shaft from its frame, and its speed from its poles."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import motion
from assistant.offline.skills.skill import Arguments, Call, Skill, given, merged, only

DISPLACES = {"speed": ("poles", "frequency_hz"), "poles": ("speed",)}


def _is_asked(message: Message, context: Context) -> bool:
    if message.couplings or message.machine or message.says("topic.coupling", "ask.select"):
        return False
    if message.frame:
        return not (message.says("turn.continues") and context.last(*DRIVE_TOOLS))
    asks_speed = "max_speed" in message.properties or message.unit == "rpm"
    return (message.has("poles") and asks_speed) or (message.has("speed") and message.says("ask.poles"))


def _stated(message: Message) -> Arguments:
    moving = only(motion(message), ("speed", "poles"))
    return given(frame=message.frame, frequency_hz=message.number("frequency"), **moving)


def _call(message: Message, context: Context) -> Call:
    goes_on = context.pending or message.says("turn.continues") or not message.frame
    earlier = context.just_asked("look_up_motor") if goes_on else {}
    return Call("look_up_motor", merged(earlier, _stated(message), DISPLACES))


MOTOR = Skill(("look_up_motor",), _is_asked, lambda message: bool(_stated(message)), _call)
