"""Taking part of a drive back: "ignore those shafts", "put the power back as it was"."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.skill import Arguments, only

FIELD_OF_ROLE = {
    "shaft": "shafts",
    "hours": "hours_per_day",
    "starts": "starts_per_hour",
    **{name: name for name in ("power", "speed", "temperature", "peak_torque", "gap", "gear_ratio")},
}


def undone_fields(message: Message) -> list[str]:
    """The arguments that it names without a value, in order to drop or restore them."""
    if not message.says("turn.drops", "turn.restores"):
        return []
    roles = [role for span in message.tags.roles for role in span.meanings if not message.has(role)]
    return list(dict.fromkeys(FIELD_OF_ROLE[role] for role in roles if role in FIELD_OF_ROLE))


def undone(arguments: Arguments, message: Message, context: Context) -> Arguments:
    for field in undone_fields(message):
        current = arguments.get(field)
        arguments = only(arguments, arguments.keys() - {field})
        if message.says("turn.restores"):
            earlier = (
                call.arguments for call in context.calls(*DRIVE_TOOLS) if call.arguments.get(field) != current
            )
            arguments |= only(next(earlier, {field: current} if current else {}), (field,))
    return arguments
