"""What every skill is made of."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from assistant.offline.context import Context
from assistant.offline.message import Message
from tools.results import Coupling

Arguments = dict[str, Any]
FEW_WORDS = 2


@dataclass(frozen=True)
class Call:
    tool: str
    arguments: Arguments = field(default_factory=dict)


@dataclass(frozen=True)
class Skill:
    """`is_asked` needs the message's own words. `follows` is enough when the last answer used this skill."""

    tools: tuple[str, ...]
    is_asked: Callable[[Message, Context], bool]
    follows: Callable[[Message], bool]
    call: Callable[[Message, Context], Call | None]  # None: nothing is left to do


def given(**arguments: Any) -> Arguments:
    return {name: value for name, value in arguments.items() if value is not None and value != []}


def only(arguments: Arguments, names: Container[str]) -> Arguments:
    return {name: value for name, value in arguments.items() if name in names}


def merged(earlier: Arguments, new: Arguments, displaces: Mapping[str, Sequence[str]] = {}) -> Arguments:
    """`earlier` updated by `new`, in which an argument also removes those that it `displaces`."""
    gone = {other for name in new for other in displaces.get(name, ())}
    return {name: value for name, value in earlier.items() if name not in gone} | new


def as_argument(coupling: Coupling | None) -> Arguments | None:
    return coupling.model_dump(exclude_none=True) if coupling else None


def is_terse(message: Message, allowed: int = FEW_WORDS) -> bool:
    """Whether the vocabulary explains nearly all of it, so that it cannot be about something else."""
    return len(message.unknown_words) <= allowed


def wants_prose(message: Message) -> bool:
    return message.says("ask.prose", "about.prose")


def asks_about_installed(message: Message) -> bool:
    """Whether it wants a figure of a named size, and mentions the motor only to say where that is fitted."""
    asks_figure = message.says("ask.which", "ask.amount", "ask.figure") and not message.says(
        "ask.check", "ask.select"
    )
    return bool(message.sized and message.properties) and asks_figure and not message.has("speed", "poles")


def couplings_in_question(message: Message, context: Context) -> list[Coupling]:
    """Those that the message names, completed from the conversation: "and the MX?", "its weight"."""
    if message.says("turn.restarts") or (message.sized and not message.says("turn.continues")):
        return message.couplings
    if message.sized:
        return [_with_known_form(coupling, context) for coupling in message.couplings]
    if not message.couplings:
        return context.couplings()
    found = []
    for coupling in message.couplings:
        known = [other for other in context.couplings([coupling.family]) if other.size]
        found += [other.model_copy(update={"form": coupling.form or other.form}) for other in known] or [
            coupling
        ]
    return found


def the_coupling(message: Message, context: Context) -> Coupling | None:
    found = couplings_in_question(message, context)
    sized = [coupling for coupling in found if coupling.size]
    if message.sized:
        return sized[0]
    return (sized or found)[0] if len(sized or found) == 1 else None


def _with_known_form(coupling: Coupling, context: Context) -> Coupling:
    """The form carries over to "and the 3.5?"."""
    known = context.couplings()
    if coupling.form or len(known) != 1 or known[0].family != coupling.family:
        return coupling
    return coupling.model_copy(update={"form": known[0].form})
