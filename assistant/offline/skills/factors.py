"""Service factors, asked for apart from a selection."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS, SPEEDS, service
from assistant.offline.skills.skill import Call, Skill, given, is_terse, merged, only, wants_prose

TOOL = "look_up_factor"
SERVICE = ("machine", "load_class", "driver", "cylinders", "hours_per_day", "starts_per_hour", "temperature")
DISPLACES = {"driver": ("cylinders",), "machine": ("load_class",), "load_class": ("machine",)}


def _is_asked(message: Message, context: Context) -> bool:
    if _is_table_cell(message):
        return True
    gives_factor = message.has("service_factor", "machine_factor")
    is_selection = message.has(*LOADS) and (message.says("ask.select") or message.has(*SPEEDS))
    if not message.says("topic.factor", "about.general_factors") or gives_factor or is_selection:
        return False
    if service(message):
        return True
    asks_what_was_used = bool(context.just_asked(*DRIVE_TOOLS)) and is_terse(message, 1)
    asks_for_table = message.choice("factor") is not None and is_terse(message, 0)
    return (asks_what_was_used or asks_for_table) and not wants_prose(message)


def _is_table_cell(message: Message) -> bool:
    """Whether it asks what MX's table 2 prints, and not which size to use."""
    return message.says("about.table_2") and message.says("about.printed") and message.has("service_factor")


def _follows(message: Message) -> bool:
    return bool(service(message) or message.couplings) and not message.has(*LOADS)


def _call(message: Message, context: Context) -> Call:
    power = message.quantity("power")
    if _is_table_cell(message):
        cell = given(
            power=power, speed=message.quantity("speed"), service_factor=message.number("service_factor")
        )
        return Call(TOOL, {"families": ["mx"], **cell})
    new = service(message)
    earlier = {} if message.says("turn.restarts") else context.just_asked(TOOL)
    if new and message.says("topic.factor") and not message.says("turn.continues"):
        earlier = only(earlier, ("families",))
    if not (new or earlier) and (selection := context.last(*DRIVE_TOOLS)):
        new = only(selection.arguments, SERVICE)
    new |= given(
        families=_families(message, context, earlier.get("families", [])),
        machine=None if new or earlier else message.unknown_machine,
        factor=None if new else message.choice("factor"),
        general_table=message.says("about.general_factors") or None,
        power=power,
    )
    if message.families:
        earlier = only(earlier, earlier.keys() - {"general_table"})
    return Call(TOOL, merged(earlier, new, DISPLACES))


def _families(message: Message, context: Context, earlier: list[str]) -> list[str]:
    return [] if message.says("about.all_families") else message.families or earlier or context.families()


FACTOR = Skill((TOOL,), _is_asked, _follows, _call)
