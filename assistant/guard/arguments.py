"""The guard on the way in: a tool gets what the user said or a tool found, all of it, and nothing else."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from assistant.guard.clauses import Size
from assistant.guard.cues import cue
from assistant.guard.evidence import ARGUMENT_UNITS, Evidence, is_same
from assistant.reply import ToolCall
from corpus.machines import find_machine
from corpus.text import fold
from tools.couplings import find_family
from tools.errors import ToolError
from tools.registry import TOOLS
from tools.units import Quantity

# The units that people leave off ("1750", "eixo de 55"), or shorten ("90 graus"), and what is then written.
HABITS = {"rpm": "", "mm": "", "°C": "°"} | dict.fromkeys(ARGUMENT_UNITS.values(), "")
# Tools that give a size or a verdict, where an input left out or misplaced gives a wrong one. Those of one
# group take the same inputs.
DECIDING = (("select_coupling", "check_coupling"), ("check_misalignment",), ("convert_torque",))
DECIDING_WORDS = ("driver", "phase", "vertical", "key", "hub", "balanced", "spacer", "form")
STAND_FOR_SPEED = ("poles", "frequency_hz")


def argument_faults(call: ToolCall, batch: Sequence[ToolCall], evidence: Evidence) -> list[str]:
    """Why `call` must not run, for the model to act on. `batch` is all the calls made with it."""
    if call.name not in TOOLS:
        return []
    faults = [
        fault for name, value in _leaves(_checked(call)) if (fault := _untraced(name, value, evidence))
    ]
    return faults or list(_left_out(call, batch, evidence))


def _checked(call: ToolCall) -> dict[str, Any]:
    """The arguments as the tool will see them. It refuses malformed ones by itself."""
    with suppress(ValidationError):
        return TOOLS[call.name].arguments.model_validate(call.arguments).model_dump(exclude_defaults=True)
    return {}


def _leaves(data: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    """Each quantity, size or plain value, with the name of its field."""
    if isinstance(data, list):
        for item in data:
            yield from _leaves(item, name)
    elif isinstance(data, dict) and "value" in data:
        yield name, Quantity(**data)
    elif isinstance(data, dict):
        if data.get("size"):
            yield name, Size(_family(data["family"]), Size.of("", data["size"]).key)
        for field, item in data.items():
            yield from _leaves(item, field)
    elif isinstance(data, int | float) and not isinstance(data, bool):
        yield name, Quantity(value=data, unit=ARGUMENT_UNITS.get(name, ""))
    else:
        yield name, data


def _family(name: str) -> str | None:
    with suppress(ToolError):
        return find_family(name).id
    return None


def _untraced(name: str, value: Any, evidence: Evidence) -> str | None:
    if isinstance(value, Quantity):
        is_traced = _is_given(name, value, evidence)
    elif isinstance(value, Size):
        is_named = any(facts.names(value) for facts in (evidence.user, evidence.calculated, evidence.implied))
        is_traced = is_named or evidence.user.has(Quantity(value=value.key[0], unit=""))
    elif name == "machine":
        is_traced = _is_users_machine(value, evidence)
    elif name in ("motor_frame", "frame", "other_brand"):
        is_traced = all(number in evidence.user.text for number in re.findall(r"\d+", value))
    elif name == "phase" and value != "transient":
        is_traced = _was_passed(name, value, evidence) or bool(
            cue(value, evidence.language).search(evidence.user.text)
        )
    else:
        return None
    if is_traced:
        return None
    return (
        f"{name} = {_shown(value)} is not what the user gave or a calculation found. "
        "Pass the user's own value and unit, unconverted, or leave it out."
    )


def _is_given(name: str, quantity: Quantity, evidence: Evidence) -> bool:
    written = [quantity, Quantity(value=quantity.value, unit=HABITS.get(quantity.unit, quantity.unit))]
    if name == "efficiency":
        written += [Quantity(value=quantity.value * scale, unit="%") for scale in (1, 100)]
    if quantity.unit == "in" and quantity.value % 1 and not quantity.value * 64 % 1:  # "eixo de 1 5/8"
        written.append(Quantity(value=quantity.value, unit=""))
    return (
        any(map(evidence.user.has, written))
        or evidence.implied.has(quantity)
        or _was_passed(name, quantity, evidence)
        or evidence.calculated.has(quantity)
    )


def _was_passed(name: str, value: Any, evidence: Evidence) -> bool:
    """By an earlier call, or by the offline model for this message."""
    calls = [call for call in (*evidence.expected, *evidence.calls()) if call.name in TOOLS]
    return any((name, value) in _leaves(_checked(call)) for call in calls)


def _is_users_machine(text: str, evidence: Evidence) -> bool:
    words = [word for word in re.findall(r"[a-z0-9]+", fold(text)) if len(word) > 3 or word.isdigit()]
    if words and all(word[:5] in evidence.user.text for word in words):
        return True
    named = [call.arguments.get("machine") for call in (*evidence.expected, *evidence.calls())]
    said = [*filter(None, named), *(clause.text for clause in evidence.asked)]
    machine = find_machine(text)
    return machine is not None and any(find_machine(words) == machine for words in said)


def _left_out(call: ToolCall, batch: Sequence[ToolCall], evidence: Evidence) -> Iterator[str]:
    """What the offline model read in the message, and no call of this turn puts in the same field."""
    group = next((names for names in DECIDING if call.name in names), ())
    made = [*batch, *(outcome.call for outcome in evidence.outcomes)]
    own = [arguments for other in made if other.name in group and (arguments := _checked(other))]
    passed = [leaf for arguments in own for leaf in _leaves(arguments)]
    for expected in (other for other in evidence.expected if other.name in group and _checked(call)):
        for name, value in _leaves(_checked(expected)):
            given = [item for field, item in passed if field == name]
            if name in STAND_FOR_SPEED and any("speed" in arguments for arguments in own):
                continue
            if not _is_kept(name, value, given, call.name == expected.name):
                yield f"The user's words give {name} = {_shown(value)}: pass it in that field."


def _is_kept(name: str, value: Any, given: Sequence[Any], same_tool: bool) -> bool:
    if isinstance(value, Quantity):
        return any(item.converts_to(value.unit) and is_same(item.to(value.unit), value.value) for item in given)
    if isinstance(value, Size):
        return not same_tool or any(map(value.may_be, given))
    if name == "families":
        return not given or _family(value) in map(_family, given)
    if name == "machine":
        machine = find_machine(value)
        return machine is None or machine in map(find_machine, given)
    if name not in DECIDING_WORDS or (value == "electric_motor" and not given):
        return True
    return fold(str(value)).replace(" ", "") in (fold(str(item)).replace(" ", "") for item in given)


def _shown(value: Any) -> str:
    if isinstance(value, Quantity):
        return f"{value.value:.10g} {value.unit if value.unit not in ARGUMENT_UNITS.values() else ''}".strip()
    return str(value) if isinstance(value, Size) else json.dumps(value, ensure_ascii=False)
