"""Torque, power and speed from one another, and in other units."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS, POWERS, SPEEDS, motion
from assistant.offline.skills.skill import Arguments, Call, Skill, given, is_terse, merged, only
from tools.units import DIMENSION_OF

CONVERTIBLE = ("power", "torque", "speed")
INHERITED = (*CONVERTIBLE, "poles", "frequency_hz", "gear_ratio", "efficiency", "unit")
DISPLACES = {
    "speed": ("poles", "frequency_hz"),
    "poles": ("speed",),
    "power": ("torque",),
    "torque": ("power",),
}


def _is_asked(message: Message, context: Context) -> bool:
    wanted = _wanted(message)
    if message.couplings or message.says("ask.select"):
        has_duty = message.sized or message.machine or message.has("service_factor", "torque")
        seeks_size = message.says("topic.coupling") or (message.couplings and message.says("ask.select"))
        return wanted == "torque" and message.has(*POWERS) and not (has_duty or seeks_size)
    if message.has(*LOADS, "peak_torque"):
        is_drive = message.says("topic.coupling") and message.machine and wanted != "torque"
        return not is_drive and (wanted is not None or message.says("topic.convert"))
    if message.machine:
        return False
    if message.has("speed"):
        return message.has("gear_ratio") or _wanted_unit(message) is not None or _asks_motors_torque(message)
    is_other_unit = wanted == "power" and is_terse(message, 0) and context.last(*DRIVE_TOOLS) is not None
    return is_other_unit or _asks_motors_torque(message)


def _wanted(message: Message) -> str | None:
    """Which of the three it asks for, by its name or by its unit."""
    if {"rated_torque", "max_torque"} & {*message.properties}:
        return "torque"
    if message.has("torque") and "max_speed" in message.properties:
        return "speed"
    if message.has("torque") and message.says("ask.most_power"):
        return "power"
    return DIMENSION_OF.get(_wanted_unit(message) or "")


def _wanted_unit(message: Message) -> str | None:
    return message.unit if DIMENSION_OF.get(message.unit or "") in CONVERTIBLE else None


def _asks_motors_torque(message: Message) -> bool:
    return _wanted(message) == "torque" and message.says("topic.motor") and is_terse(message, 1)


def _stated(message: Message) -> Arguments:
    is_geared = message.has("gear_ratio") or message.says("about.gearbox")
    is_motors_own = message.says("about.nameplate") and not is_geared
    return given(
        power=message.quantity(*POWERS),
        torque=message.quantity("torque", "peak_torque"),
        **motion(message),
        efficiency=None if is_motors_own else message.number("efficiency"),
        service_factor=message.number("service_factor"),
        family=message.families[0] if len(message.families) == 1 else None,
        unit=_wanted_unit(message),
    )


def _follows(message: Message) -> bool:
    return bool(_stated(message)) and not (message.machine or message.couplings)


def _call(message: Message, context: Context) -> Call:
    new, last = _stated(message), context.last("convert_torque", *DRIVE_TOOLS)
    if _wanted(message) == "torque" and "torque" not in new and not message.has(*SPEEDS):
        new.setdefault("unit", "N·m")  # so that the speed is asked for, and the power not merely converted
    loads = [name for name in ("power", "torque") if name in new]
    stands_alone = len(loads) + message.has(*SPEEDS) > 1 or DIMENSION_OF.get(new.get("unit", "")) in loads
    if last is None or message.says("turn.restarts") or (stands_alone and last is not context.pending):
        return Call("convert_torque", new)
    displaces = {} if last is context.pending else DISPLACES
    return Call("convert_torque", merged(only(last.arguments, INHERITED), new, displaces))


CONVERT = Skill(("convert_torque",), _is_asked, _follows, _call)
