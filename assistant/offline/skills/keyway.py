"""Keys and keyways."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import motion
from assistant.offline.skills.skill import Arguments, Call, Skill, given, is_terse, merged, wants_prose

BORES = ("max_bore", "min_bore", "rigid_max_bore")
STRESSES = ("shear_stress", "crushing_stress", "stress")
STANDARDS = {"din": "din", "inch": "inch"}
DISPLACES = {
    "shafts": ("motor_frame", "key_width"),
    "motor_frame": ("shafts", "key_width"),
    "key_width": ("shafts", "motor_frame"),
    "torque": ("power",),
    "power": ("torque",),
}


def _is_asked(message: Message, context: Context) -> bool:
    if message.says("shaft_fit.") and message.has("shaft"):
        return not message.couplings or not wants_prose(message)
    if not message.says("topic.keyway", "key.inch") or _asks_bore(message):
        return False
    if (
        message.has("shaft", "length", "inner_diameter", "outer_diameter", "key_width", *STRESSES)
        or message.frame
    ):
        return True
    return not wants_prose(message) and is_terse(
        message, 2 if _known_shafts(context) or _asks_which_key(message) else 0
    )


def _asks_which_key(message: Message) -> bool:
    return any(message.tags.follows("ask.which", span.start, 1) for span in message.tags.cued("topic.keyway"))


def _asks_bore(message: Message) -> bool:
    """The type of key changes a coupling's largest bore, which is for the tables to give."""
    return bool(message.couplings) and any(name in message.properties for name in BORES)


def _is_width(message: Message) -> bool:
    """In "the fit of a 16 mm keyway" and "which shaft takes a 12 mm key?", the length is the key's."""
    is_asked = message.says("fit.", "about.tolerance", "ask.which_shaft") and not message.says("shaft_fit.")
    return is_asked and len(message.quantities("shaft")) == 1 and "shaft" not in message.announced


def _stated(message: Message) -> Arguments:
    # One allowable stress of no stated kind is held against both ways in which a key fails.
    stresses = given(
        shear_stress=message.quantity(
            "shear_stress", *([] if message.has("crushing_stress") else ["stress"])
        ),
        crushing_stress=message.quantity("crushing_stress"),
    )
    if message.has("stress") and len(stresses) == 1:
        stresses = {
            "shear_stress": message.quantity("stress"),
            "crushing_stress": message.quantity("stress"),
        } | stresses
    moving, shafts, width = motion(message), message.quantities("shaft")[:4], message.quantity("key_width")
    if not (shafts or width or message.frame or message.has(*STRESSES)) and message.says("topic.keyway"):
        shafts = message.quantities("inner_diameter") or message.quantities("outer_diameter")
    if not (shafts or width) and message.says("topic.keyway"):
        is_width = message.says("fit.", "about.tolerance", "ask.which_shaft")
        shafts, width = message.quantities("misalignment"), message.quantity("length") if is_width else None
    if _is_width(message):
        shafts, width = [], shafts[0]
    wants_load = bool(stresses) or not message.machine
    return stresses | given(
        shafts=shafts,
        standard=STANDARDS.get(message.choice("key") or ""),
        motor_frame=None if len(message.quantities("shaft")) > 1 else message.frame,
        poles=moving.get("poles"),
        torque=message.quantity("torque") if wants_load else None,
        power=message.quantity("power", "absorbed_power") if wants_load else None,
        speed=moving.get("speed") if wants_load or message.frame else None,
        fit=message.choice("fit"),
        key_width=width,
        shaft_fit=message.choice("shaft_fit"),
    )


def _known_shafts(context: Context) -> Arguments:
    """The shafts of the last call that had any, unless a drive without them came after it."""
    for call in context.calls():
        arguments = call.arguments
        frame = arguments.get("motor_frame") or arguments.get("frame")
        shafts = arguments.get("shafts") or [arguments[name] for name in ("shaft",) if name in arguments]
        if call.name == "look_up" and not shafts and call is context.last():
            asks_bore = "max_bore" in arguments.get("properties", ())
            readings = [reading for entry in call.result.get("entries", ()) for reading in entry["readings"]]
            shafts = [r["value"] for r in readings if r["property"] == "max_bore"][:1] if asks_bore else []
        distinct = [shaft for at, shaft in enumerate(shafts) if shaft not in shafts[:at]]
        motor = {name: arguments[name] for name in ("poles", "speed") if frame and name in arguments}
        if (found := given(shafts=distinct, motor_frame=frame)) or call.name in DRIVE_TOOLS:
            return found | motor
    return {}


def _call(message: Message, context: Context) -> Call:
    new, last = _stated(message), context.last()
    has_own_shaft = bool(new.keys() & {"shafts", "motor_frame", "key_width"})
    stands_alone = has_own_shaft and message.says("topic.keyway") and not message.says("turn.continues")
    if message.says("turn.restarts") or (stands_alone and last is not context.pending):
        earlier: Arguments = {}
    else:
        earlier = last.arguments if last and last.name == "size_keyway" else _known_shafts(context)
    arguments = merged(earlier, new, DISPLACES)
    chosen = context.last("convert_torque", *DRIVE_TOOLS)
    if chosen and message.has(*STRESSES) and not arguments.keys() & {"torque", "power"}:
        arguments |= {
            name: chosen.arguments[name]
            for name in ("torque", "power", "speed", "poles")
            if name in chosen.arguments
        }
    return Call("size_keyway", arguments)


KEYWAY = Skill(
    ("size_keyway",), _is_asked, lambda m: bool(_stated(m)) and not (m.couplings or m.machine), _call
)
