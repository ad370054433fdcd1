"""A drive's arguments: what the message gives, on top of what still holds from earlier turns."""

import math

from assistant.offline.context import DRIVE_TOOLS, SEARCH, Context
from assistant.offline.message import Message
from assistant.offline.reader import read_message
from assistant.offline.skills.skill import Arguments, given, is_terse, merged, only
from assistant.offline.skills.undo import undone
from assistant.reading.language import detect_language
from corpus.machines import find_machine
from tools.selection.arguments import Drive
from tools.units import Quantity

POWERS = ("power", "absorbed_power")
LOADS = (*POWERS, "torque")
SPEEDS = ("speed", "output_speed", "poles")
HUBS = {"gtd_taper_hubs": "taper", "gtd_taper_bushes": "taper_bush"}
DUTIES = {"machine", "load_class", "service_factor", "machine_factor"}  # any one tells how hard the work is
DISPLACES: dict[str, tuple[str, ...]] = {
    "power": ("torque",),
    "torque": POWERS,
    "speed": ("poles", "frequency_hz"),
    "poles": ("speed",),
    "machine": ("load_class",),
    "load_class": ("machine",),
    "service_factor": ("machine_factor",),
    "machine_factor": ("service_factor",),
}
OUTDATES = {"power": ("absorbed_power", "motor_frame"), "driver": ("cylinders", "motor_frame")}


def motion(message: Message) -> Arguments:
    """The speed at the coupling, or what gives it."""
    if message.has("output_speed") and not (message.says("side.input") and message.has("speed", "poles")):
        return given(speed=message.quantity("output_speed"))
    is_before_gearbox = message.says("side.input") and not message.says("side.output")
    poles = message.number("poles")
    return given(
        speed=message.quantity("speed"),
        poles=None if poles is None else int(poles),
        frequency_hz=None if message.has("speed") else message.number("frequency"),
        gear_ratio=None if is_before_gearbox else message.number("gear_ratio"),
    )


def service(message: Message) -> Arguments:
    """What the service factors depend on."""
    cylinders = message.number("cylinders")
    return given(
        machine=message.machine,
        load_class=_load_class(message),
        driver=_driver(message),
        cylinders=None if cylinders is None else int(cylinders),
        hours_per_day=message.number("hours"),
        starts_per_hour=_starts_per_hour(message),
        temperature=message.quantity("temperature"),
    )


def stated_drive(message: Message) -> Arguments:
    shafts, key = message.quantities("shaft"), message.choice("key")
    return given(
        power=message.quantity("power"),
        absorbed_power=message.quantity("absorbed_power"),
        torque=message.quantity("torque"),
        **(motion(message) | _overspeed(message)),
        **service(message),
        service_factor=message.number("service_factor"),
        machine_factor=message.number("machine_factor"),
        shafts=shafts if len(shafts) <= 2 else [pick(shafts, key=_millimetres) for pick in (min, max)],
        motor_frame=message.frame,
        vertical=_yes_or_no(message, "shafts.vertical", "shafts.horizontal"),
        gap=message.quantity("gap", *(["length"] if message.says("spacer.with") else [])),
        peak_torque=message.quantity("peak_torque"),
        hub=HUBS.get(message.table or "") or ("parallel" if key == "din" else None),
        key=key and ("din" if key == "din" else "other"),
        balanced=_yes_or_no(message, "balancing.allowed", "balancing.ruled_out"),
    )


def earlier_drive(message: Message, context: Context) -> Arguments:
    """The last drive's arguments, families included, or as much of them as a new subject may keep."""
    last = context.last(*DRIVE_TOOLS)
    if message.says("turn.restarts"):
        return {}
    if last is None:  # after "what torque is 20 cv at 1750 rpm?", "which MX for it?" has the same motor
        return _told_before(context) if message.has(*LOADS) else context.just_asked("convert_torque")
    known = find_machine(last.arguments.get("machine", ""))
    is_other_machine = bool(message.machine and known and known.id != message.machine)
    is_other_drive = is_other_machine and message.has(*LOADS)
    is_restated = message.has(*LOADS) and message.has(*SPEEDS)
    is_correction = message.says("turn.corrects") and not (is_other_drive and is_restated)
    if message.says("turn.same") or is_correction or (last is context.pending and not is_other_drive):
        return last.arguments
    goes_on = message.says("turn.continues")
    if is_other_drive or (message.machine and is_restated):
        return only(last.arguments, ("families", "form")) if goes_on or not is_other_machine else {}
    asks_afresh = not goes_on and (message.families or message.says("ask.select", "topic.coupling"))
    return {} if asks_afresh and (is_other_machine or is_restated) else last.arguments


def _told_before(context: Context) -> Arguments:
    """The machine and the family of a message that told of a breakdown and gave no figures yet."""
    query = context.just_asked(SEARCH).get("query")
    if not query or "?" in query:
        return {}
    story = read_message(query, detect_language(query))
    return given(machine=story.machine, families=story.families) if story.machine else {}


def drive(message: Message, context: Context) -> Arguments:
    earlier, new = only(earlier_drive(message, context), Drive.model_fields), stated_drive(message)
    earlier = undone(earlier, message, context)
    if "machine" in context.missing and not new and message.unknown_words and is_terse(message, 4):
        new["machine"] = " ".join(message.unknown_words)
    elif message.has(*LOADS) and not (new.keys() | earlier.keys()) & DUTIES:
        new |= given(machine=message.unknown_machine)
    if "shafts" in new:
        new["shafts"] = _shafts(earlier.get("shafts", []), new["shafts"], message)
    if message.has("output_speed") or message.says("side.input"):
        earlier.pop("gear_ratio", None)
    # What was missing is being added, and what was already there is being changed.
    changed = {name for name in new if earlier.get(name, new[name]) != new[name]}
    displaces = DISPLACES | {
        name: (*DISPLACES.get(name, ()), *OUTDATES[name]) for name in changed & OUTDATES.keys()
    }
    if "machine" in new and context.pending is None:
        displaces["machine"] = tuple(DUTIES)
    return merged(earlier, new, displaces)


def _shafts(earlier: list[Arguments], new: list[Arguments], message: Message) -> list[Arguments]:
    """One new shaft joins a lone one, unless it corrects it, and takes the place of the nearer of two."""
    if len(new) > 1 or not earlier or message.says("word.both"):
        return new
    if len(earlier) == 1:
        corrects = message.says("turn.corrects") and not message.says("word.other")
        return new if corrects or message.withdrawn else [*earlier, *new]
    gone = [
        value.to("mm") if value.unit else value.value
        for value in message.withdrawn
        if not value.unit or value.converts_to("mm")
    ]
    target = gone[0] if gone else _millimetres(new[0])
    replaced = min(range(2), key=lambda at: abs(_millimetres(earlier[at]) - target))
    return [new[0] if at == replaced else shaft for at, shaft in enumerate(earlier[:2])]


def _millimetres(length: Arguments) -> float:
    return Quantity(**length).to("mm")


def _overspeed(message: Message) -> Arguments:
    top = message.number("top_frequency")
    rated = (
        message.number("frequency") if top and message.has("speed") else None
    )  # `motion` leaves it out then
    return given(top_speed=message.quantity("top_speed"), top_frequency_hz=top, frequency_hz=rated)


def _load_class(message: Message) -> str | None:
    """A named machine decides its own class. A nameplate's "classe F" is the motor's insulation."""
    is_plate = message.says("about.nameplate") or message.has("frequency") or message.frame
    return None if message.machine or is_plate else message.choice("load")


def _driver(message: Message) -> str | None:
    """A turbine or an engine is never named in passing, as "electric" is in "gerador elétrico"."""
    others = sorted(
        cue for cue in message.cues if cue.startswith("driver.") and cue != "driver.electric_motor"
    )
    if len(others) == 1 and not message.says("topic.replace", "turn.now", "turn.revises"):
        return others[0].partition(".")[2]
    return message.choice("driver")


def _starts_per_hour(message: Message) -> float | None:
    daily = message.number("daily_starts")
    if daily is None or message.has("starts"):
        return message.number("starts")
    return math.ceil(daily / max(message.number("hours") or 24, 1))


def _yes_or_no(message: Message, yes: str, no: str) -> bool | None:
    return False if message.says(no) else True if message.says(yes) else None
