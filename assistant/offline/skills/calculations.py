"""Torque and unit conversions, a motor's data, and service factors."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS, POWERS, SPEEDS, motion, service
from assistant.offline.skills.skill import Arguments, Call, Skill, given, is_terse, merged, wants_prose
from tools.units import DIMENSION_OF

CONVERTIBLE = ("power", "torque", "speed")
DISPLACES = {
    "speed": ("poles", "frequency_hz"),
    "poles": ("speed",),
    "power": ("torque",),
    "torque": ("power",),
}
SERVICE_FIELDS = (
    "machine",
    "load_class",
    "driver",
    "cylinders",
    "hours_per_day",
    "starts_per_hour",
    "temperature",
)


def _wanted_unit(message: Message) -> str | None:
    return message.unit if DIMENSION_OF.get(message.unit or "") in CONVERTIBLE else None


def _wants_conversion(message: Message, context: Context) -> bool:
    asks_torque = "rated_torque" in message.properties or "max_torque" in message.properties
    asks_torque = asks_torque or DIMENSION_OF.get(message.unit or "") == "torque"
    if message.couplings or message.says("ask.select"):
        has_duty = message.sized or message.machine or message.has("service_factor", "torque")
        seeks_size = (message.couplings and message.says("ask.select")) or message.says("topic.coupling")
        return asks_torque and message.has(*POWERS) and not (has_duty or seeks_size)
    if not message.has(*LOADS, "peak_torque"):
        is_speed = message.has("speed") and (message.has("gear_ratio") or _wanted_unit(message) is not None)
        wants_motors = asks_torque and message.says("topic.motor") and is_terse(message, 1)
        is_other_unit = (
            DIMENSION_OF.get(message.unit or "") == "power"
            and is_terse(message, 0)
            and bool(context.last(*DRIVE_TOOLS))
        )
        return (is_speed or wants_motors or is_other_unit) and not message.machine
    if message.says("topic.coupling") and message.machine and not asks_torque:
        return False
    asks_other = message.has("torque") and (
        message.says("ask.most_power") or "max_speed" in message.properties
    )
    return asks_torque or asks_other or _wanted_unit(message) is not None or message.says("topic.convert")


def _load(message: Message) -> Arguments:
    is_geared = message.has("gear_ratio") or message.says("about.gearbox")
    return given(
        power=message.quantity("power", "absorbed_power"),
        torque=message.quantity("torque", "peak_torque"),
        **motion(message),
        efficiency=message.number("efficiency") if is_geared or not message.says("about.nameplate") else None,
        service_factor=message.number("service_factor"),
        family=message.families[0] if len(message.families) == 1 else None,
        unit=_wanted_unit(message),
    )


def _convert(message: Message, context: Context) -> Call:
    new, last = _load(message), context.last("convert_torque", *DRIVE_TOOLS)
    if "rated_torque" in message.properties and "torque" not in new and not message.has(*SPEEDS):
        new.setdefault("unit", "N·m")  # so that the speed is asked for, and the power not merely converted
    loads = [name for name in ("power", "torque") if name in new]
    target = DIMENSION_OF.get(new.get("unit", ""))
    stands_alone = len(loads) + message.has(*SPEEDS) > 1 or target in loads
    if last is None or message.says("turn.restarts") or (stands_alone and last is not context.pending):
        return Call("convert_torque", new)
    keeps = ("power", "torque", "speed", "poles", "frequency_hz", "gear_ratio", "efficiency", "unit")
    earlier = {name: value for name, value in last.arguments.items() if name in keeps}
    return Call("convert_torque", merged(earlier, new, {} if last is context.pending else DISPLACES))


def _wants_motor_data(message: Message, context: Context) -> bool:
    if message.couplings or message.machine or message.says("topic.coupling", "ask.select"):
        return False
    if message.frame:
        return not message.says("turn.continues") or not context.last(*DRIVE_TOOLS)
    asks_speed = "max_speed" in message.properties or message.unit == "rpm"
    return (message.has("poles") and asks_speed) or (message.has("speed") and message.says("ask.poles"))


def _motor_data(message: Message) -> Arguments:
    moving = motion(message) | given(frequency_hz=message.number("frequency"))
    return given(frame=message.frame) | {
        name: value for name, value in moving.items() if name != "gear_ratio"
    }


def _look_up_motor(message: Message, context: Context) -> Call:
    last = context.last()
    goes_on = last is context.pending or message.says("turn.continues") or not message.frame
    earlier = last.arguments if last and last.name == "look_up_motor" and goes_on else {}
    return Call("look_up_motor", merged(earlier, _motor_data(message), DISPLACES))


def _is_table_cell(message: Message) -> bool:
    return message.says("about.table_2") and message.says("about.printed") and message.has("service_factor")


def _wants_factor(message: Message, context: Context) -> bool:
    if _is_table_cell(message):
        return True
    if not message.says("topic.factor", "about.general_factors") or message.has(
        "service_factor", "machine_factor"
    ):
        return False
    if message.has(*LOADS) and (message.says("ask.select") or message.has(*SPEEDS)):
        return False
    last = context.last()
    if last and last.name in DRIVE_TOOLS and is_terse(message, 1) and not wants_prose(message):
        return True
    return bool(service(message)) or (
        not wants_prose(message) and is_terse(message, 0) and bool(message.choice("factor"))
    )


def _look_up_factor(message: Message, context: Context) -> Call:
    if _is_table_cell(message):
        cell = given(power=message.quantity("power"), speed=message.quantity("speed"))
        return Call(
            "look_up_factor", cell | given(families=["mx"], service_factor=message.number("service_factor"))
        )
    last, new = context.last(), service(message)
    earlier = (
        last.arguments if last and last.name == "look_up_factor" and not message.says("turn.restarts") else {}
    )
    if new and message.says("topic.factor") and not message.says("turn.continues"):
        earlier = {name: value for name, value in earlier.items() if name == "families"}
    if not (new or earlier) and (chosen := context.last(*DRIVE_TOOLS)):
        new = {name: value for name, value in chosen.arguments.items() if name in SERVICE_FIELDS}
    is_general = message.says("about.general_factors") or None
    families = message.families or earlier.get("families") or [c.family for c in context.couplings()]
    new |= given(
        families=[] if message.says("about.all_families") else list(dict.fromkeys(families)),
        machine=None if new or earlier else message.unknown_machine,
        factor=None if new else message.choice("factor"),
        general_table=is_general,
        power=message.quantity("power"),
    )
    displaces = {
        "driver": ("cylinders",),
        "machine": ("load_class",),
        "load_class": ("machine",),
        "families": ("general_table",) if message.families else (),
    }
    return Call("look_up_factor", merged(earlier, new, displaces))


CONVERT = Skill(
    ("convert_torque",),
    _wants_conversion,
    lambda m: bool(_load(m)) and not (m.machine or m.couplings),
    _convert,
)
MOTOR = Skill(("look_up_motor",), _wants_motor_data, lambda m: bool(_motor_data(m)), _look_up_motor)
FACTOR = Skill(
    ("look_up_factor",),
    _wants_factor,
    lambda message: bool(service(message) or message.couplings) and not message.has(*LOADS),
    _look_up_factor,
)
