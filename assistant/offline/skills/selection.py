"""Choosing a size, and checking an installed one."""

from assistant.offline.context import DRIVE_TOOLS, SEARCH, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS, POWERS, SPEEDS, drive, earlier_drive, stated_drive
from assistant.offline.skills.keyway import STRESSES
from assistant.offline.skills.misalignment import MEASURES
from assistant.offline.skills.skill import (
    Arguments,
    Call,
    Skill,
    as_argument,
    asks_about_installed,
    given,
    is_terse,
    the_coupling,
    wants_prose,
)
from assistant.offline.skills.undo import undone_fields

ASIDES = ("look_up", SEARCH, "size_keyway")
WORDS_IN_A_REQUEST = 6  # that the vocabulary does not know


def describes_drive(message: Message) -> bool:
    """Whether it gives a load together with what it drives."""
    return message.has(*LOADS) and bool(message.machine or message.has("service_factor", "machine_factor"))


def _wants_size(message: Message, context: Context) -> bool:
    is_about_coupling = bool(message.couplings) or message.says("topic.coupling", "ask.select")
    if asks_about_installed(message):
        return False
    if describes_drive(message) or (message.has(*POWERS) and is_about_coupling):
        return True
    if message.machine and message.has(*SPEEDS) and message.says("ask.select") and not message.sized:
        return True
    if message.has("torque") and message.has(*SPEEDS) and is_about_coupling:
        return not message.says("pick.", "ask.reverse")
    is_about_data = message.sized or message.properties or message.table or message.says("pick.", "ask.sizes")
    if is_about_data or wants_prose(message) or message.says("about.lecture", "about.example"):
        return False
    if message.machine:
        return is_about_coupling and is_terse(message, WORDS_IN_A_REQUEST if _is_request(message) else 1)
    return (
        message.says("ask.select")
        and is_terse(message, 0)
        and not (message.values or message.says("shafts."))
    )


def _is_request(message: Message) -> bool:
    """Whether a machine is named to have a coupling chosen for it, and not as a question's background."""
    if message.says("ask.select") or message.has(*SPEEDS, "hours"):
        return True
    is_for = any(message.tags.follows("word.for", span.start) for span in message.tags.machines)
    return (is_for and "?" not in message.text) or (message.says("ask.which") and is_terse(message, 3))


def _asks_capacity(message: Message) -> bool:
    asks_power = message.unit in ("cv", "kW", "hp") and not message.has(*LOADS)
    return message.says("ask.most_power") or (
        asks_power and bool(message.sized or message.says("ask.amount"))
    )


def _wants_check(message: Message, context: Context) -> bool:
    if _asks_capacity(message):
        coupling = the_coupling(message, context)
        return bool(coupling and coupling.size)
    if not message.sized or len(message.families) > 1 or asks_about_installed(message):
        return False
    if message.says("ask.select") and not message.says("ask.check"):
        return False
    if message.says("ask.why") and is_terse(message, 1) and not message.properties:  # "why not the MX35?"
        return bool(context.just_asked(*DRIVE_TOOLS))
    return message.has(*POWERS) or describes_drive(message)


def _select(message: Message, context: Context) -> Call:
    earlier = earlier_drive(message, context)
    asks_check = message.sized and not message.says("ask.select") and len(message.families) == 1
    if asks_check or ("coupling" in earlier and not message.couplings and not message.says("ask.select")):
        return _check(message, context)
    families = _families(message, earlier, context)
    forms = (coupling.form for coupling in message.couplings if coupling.form)
    form = next(forms, earlier.get("form")) if "aee" in families else None
    return Call("select_coupling", given(families=families, form=form) | drive(message, context))


def _families(message: Message, earlier: Arguments, context: Context) -> list[str]:
    unsized = [coupling.family for coupling in message.couplings if not coupling.size]
    if message.families:
        return list(dict.fromkeys(unsized)) if unsized and message.sized else message.families
    if message.says("about.all_families"):
        return []
    if message.says("turn.earlier_family"):
        asked = [call.arguments.get("families", []) for call in context.calls("select_coupling")]
        return next((list(families) for families in asked if families != asked[0]), asked[0] if asked else [])
    if not earlier and message.says("turn.continues") and not context.last(*DRIVE_TOOLS):
        return context.families()
    return [earlier["coupling"]["family"]] if "coupling" in earlier else list(earlier.get("families", ()))


def _check(message: Message, context: Context) -> Call:
    arguments = drive(message, context)
    if _asks_capacity(message) and not message.has(*LOADS):
        arguments = {name: value for name, value in arguments.items() if name not in LOADS}
    coupling = as_argument(the_coupling(message, context)) or earlier_drive(message, context).get("coupling")
    return Call("check_coupling", {"coupling": coupling, **arguments})


def _resize(message: Message, context: Context) -> Call | None:
    """The selection in full, for a user who also asked what to fit in place of a size that fails."""
    check = context.last("check_coupling")
    if check is None or check.result.get("verdict") != "fails":
        return None
    coupling, arguments = check.arguments["coupling"], dict(check.arguments)
    del arguments["coupling"]
    return Call(
        "select_coupling", given(families=[coupling["family"]], form=coupling.get("form")) | arguments
    )


def _changes_drive(message: Message) -> bool:
    changes_family = message.couplings or message.says("about.all_families", "turn.earlier_family")
    return bool(
        stated_drive(message) or changes_family or undone_fields(message) or message.says("side.input")
    )


def updates_drive(message: Message, context: Context) -> bool:
    """Whether it only gives news of the drive under discussion, whatever was asked in between."""
    subject = next((call for call in context.calls() if call.name not in ASIDES), None)
    if subject is None or subject.name not in DRIVE_TOOLS or message.sized or message.says("turn.restarts"):
        return False
    if message.says("ask.amount", "ask.prose", "ask.which", "ask.figure") or message.has(
        *MEASURES, *STRESSES
    ):
        return False
    is_other_family = (
        bool(message.families) and is_terse(message, 0) and not (message.properties or wants_prose(message))
    )
    if is_other_family and message.says("turn.continues") and context.just_asked("look_up"):
        return True
    news = message.has(*LOADS, *SPEEDS, "hours", "starts", "temperature") or message.says("driver.")
    return bool(undone_fields(message)) or (news and "?" not in message.text and message.unit is None)


SELECT = Skill(DRIVE_TOOLS, _wants_size, _changes_drive, _select)
CHECK = Skill((), _wants_check, _changes_drive, _check)
RESIZE = Skill((), _wants_check, _changes_drive, _resize)
