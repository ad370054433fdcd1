"""Keys and keyways."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import POWERS, motion
from assistant.offline.skills.skill import Arguments, Call, Skill, given, is_terse, merged, only, wants_prose
from assistant.reply import ToolCall

TOOL = "size_keyway"
BORES = ("max_bore", "min_bore", "rigid_max_bore")
STRESSES = ("shear_stress", "crushing_stress", "stress")
# In a question about a key, any of these is the shaft's diameter. The last is a length under 6 mm.
DIAMETERS = ("shaft", "inner_diameter", "outer_diameter", "misalignment")
LOAD = {"torque", "power", "speed", "poles"}
MOST_SHAFTS = 4
DISPLACES = {
    "shafts": ("motor_frame", "key_width"),
    "motor_frame": ("shafts", "key_width"),
    "key_width": ("shafts", "motor_frame"),
    "torque": ("power",),
    "power": ("torque",),
}


def _is_asked(message: Message, context: Context) -> bool:
    if message.says("shaft_fit.") and message.has("shaft"):
        return not (message.couplings and wants_prose(message))
    # The type of key changes a coupling's largest bore, which is for the tables to give.
    asks_bore = message.couplings and any(name in message.properties for name in BORES)
    if not message.says("topic.keyway", "key.inch") or asks_bore:
        return False
    if message.frame or message.has(*DIAMETERS[:-1], "length", "key_width", *STRESSES):
        return True
    if message.says("turn.continues", "turn.refers") and _known_shafts(context) and not wants_prose(message):
        return True
    asks_which = any(
        message.tags.follows("ask.which", span.start, 1) for span in message.tags.cued("topic.keyway")
    )
    return not wants_prose(message) and is_terse(message, 2 if asks_which or _known_shafts(context) else 0)


def _stated(message: Message) -> Arguments:
    stresses, moving, key = _stresses(message), motion(message), message.choice("key")
    load = given(
        torque=message.quantity("torque"), power=message.quantity(*POWERS), speed=moving.get("speed")
    )
    if message.machine and not stresses:  # the load is the selection's, and says nothing of the key
        load = only(load, ("speed",) if message.frame else ())
    return given(
        **stresses,
        **load,
        **_diameters_or_width(message),
        standard=key if key in ("din", "inch") else None,
        motor_frame=message.frame if len(message.quantities("shaft")) < 2 else None,
        poles=moving.get("poles"),
        fit=message.choice("fit"),
        shaft_fit=message.choice("shaft_fit"),
    )


def _stresses(message: Message) -> Arguments:
    """An allowable stress of no stated kind is held against both ways in which a key fails."""
    return given(
        shear_stress=message.quantity("shear_stress", "stress"),
        crushing_stress=message.quantity("crushing_stress", "stress"),
    )


def _diameters_or_width(message: Message) -> Arguments:
    """In "the fit of a 16 mm keyway" and "which shaft takes a 12 mm key?", the length is the key's."""
    roles = DIAMETERS if message.says("topic.keyway") and not message.has("key_width") else DIAMETERS[:1]
    shafts = next(filter(None, map(message.quantities, roles)), [])
    is_width = message.says("fit.", "about.tolerance", "ask.which_shaft") and not message.says("shaft_fit.")
    if is_width and len(shafts) <= 1 and "shaft" not in message.announced:
        return given(key_width=message.quantity("key_width", "shaft", "length", "misalignment"))
    return given(shafts=shafts[:MOST_SHAFTS], key_width=message.quantity("key_width"))


def _follows(message: Message) -> bool:
    """A power or a speed alone is the start of a drive."""
    return bool(_stated(message).keys() - LOAD) and not (message.couplings or message.machine)


def _known_shafts(context: Context) -> Arguments:
    """The shafts of the last call that had any, unless a drive without them came after it."""
    for call in context.calls():
        arguments = call.arguments
        frame = arguments.get("motor_frame") or arguments.get("frame")
        shafts = arguments.get("shafts") or list(only(arguments, ("shaft",)).values())
        if not shafts and call is context.last():
            shafts = _largest_bore(call)
        if shafts or frame or call.name in DRIVE_TOOLS:
            motor = only(arguments, ("poles", "speed") if frame else ())
            different = [shaft for at, shaft in enumerate(shafts) if shaft not in shafts[:at]]
            return given(shafts=different, motor_frame=frame, **motor)
    return {}


def _largest_bore(call: ToolCall) -> list[Arguments]:
    """The bore that `call` was asked to look up, if it was."""
    if "max_bore" not in call.arguments.get("properties", ()):
        return []
    readings = [reading for entry in call.result.get("entries", ()) for reading in entry["readings"]]
    return [reading["value"] for reading in readings if reading["property"] == "max_bore"][:1]


def _call(message: Message, context: Context) -> Call:
    new = _stated(message)
    has_own_shaft = bool(new.keys() & {"shafts", "motor_frame", "key_width"})
    stands_alone = has_own_shaft and message.says("topic.keyway") and not message.says("turn.continues")
    is_new = message.says("turn.restarts") or (stands_alone and not context.pending)
    arguments = merged({} if is_new else context.just_asked(TOOL) or _known_shafts(context), new, DISPLACES)
    loaded = context.last("convert_torque", *DRIVE_TOOLS)
    if loaded and message.has(*STRESSES) and not arguments.keys() & {"torque", "power"}:
        arguments |= only(loaded.arguments, LOAD)
    return Call(TOOL, arguments)


KEYWAY = Skill((TOOL,), _is_asked, _follows, _call)
