"""The guard on the way in: a tool gets what the user said or a tool found, and nothing else."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from assistant.guard.cues import cue
from assistant.guard.evidence import ARGUMENT_UNITS, Evidence
from assistant.guard.sizes import Size
from assistant.reply import ToolCall
from corpus.machines import find_machine
from corpus.text import fold
from tools.couplings import find_family
from tools.errors import ToolError
from tools.registry import TOOLS
from tools.units import Quantity

# The units that people leave off ("1750", "eixo de 55"), or shorten ("90 graus"), and what is then written.
HABITS = {"rpm": "", "mm": "", "°C": "°"} | dict.fromkeys(ARGUMENT_UNITS.values(), "")
# Values that change nothing, which a model passes for "no offset" or "ignore the losses".
NEUTRAL = {"efficiency": (1, 100), "gear_ratio": (1,)} | dict.fromkeys(
    ("radial", "radial_across", "angular", "angular_across", "axial"), (0,)
)


def argument_faults(call: ToolCall, evidence: Evidence) -> list[str]:
    """Why `call` must not run, for the model to act on."""
    arguments = checked(call)
    if call.name == "convert_torque" and arguments.get("service_factor") == 1:
        del arguments["service_factor"]
    return [
        f"{name} = {shown(value)} is not what the user gave or a calculation found. "
        "Pass the user's own words, value and unit, unconverted, or leave it out."
        for name, value in leaves(arguments)
        if not _is_traced(name, value, evidence)
    ]


def checked(call: ToolCall) -> dict[str, Any]:
    """The arguments as the tool will see them. Malformed ones are refused when it runs."""
    with suppress(ValidationError, KeyError):
        return TOOLS[call.name].arguments.model_validate(call.arguments).model_dump(exclude_defaults=True)
    return {}


def leaves(data: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    """Each quantity, size or plain value, with the name of its field."""
    if isinstance(data, list):
        for item in data:
            yield from leaves(item, name)
    elif isinstance(data, dict) and "value" in data:
        yield name, Quantity(**data)
    elif isinstance(data, dict):
        if data.get("size"):
            yield name, Size(family_id(data["family"]), Size.of("", data["size"]).key)
        for field, item in data.items():
            yield from leaves(item, field)
    elif isinstance(data, int | float) and not isinstance(data, bool):
        yield name, Quantity(value=data, unit=ARGUMENT_UNITS.get(name, ""))
    else:
        yield name, data


def family_id(name: str) -> str | None:
    with suppress(ToolError):
        return find_family(name).id
    return None


def _is_traced(name: str, value: Any, evidence: Evidence) -> bool:
    if isinstance(value, Quantity):
        return value.value in NEUTRAL.get(name, ()) or _is_given(name, value, evidence)
    if isinstance(value, Size):
        is_named = any(facts.names(value) for facts in (evidence.user, evidence.calculated, evidence.implied))
        return is_named or evidence.user.has(Quantity(value=value.key[0], unit=""))
    if name == "machine":
        return _is_users_machine(value, evidence)
    if name in ("motor_frame", "frame", "other_brand"):
        return all(number in evidence.user.text for number in re.findall(r"\d+", value))
    if (name, value) == ("phase", "operation") or name == "load_class":  # a guess could pass a size
        is_said = cue("running" if name == "phase" else name, evidence.language).search(evidence.user.text)
        return bool(is_said) or _was_passed(name, value, evidence)
    return True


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
    calls = (*evidence.expected, *evidence.calls())
    return any((name, value) in leaves(checked(call)) for call in calls)


def _is_users_machine(text: str, evidence: Evidence) -> bool:
    words = [word for word in re.findall(r"[a-z0-9]+", fold(text)) if len(word) > 3 or word.isdigit()]
    if words and all(word[:5] in evidence.user.text for word in words):
        return True
    named = [call.arguments.get("machine") for call in (*evidence.expected, *evidence.calls())]
    said = [*filter(None, named), *(clause.text for clause in evidence.asked)]
    machine = find_machine(text)
    return machine is not None and any(find_machine(words) == machine for words in said)


def shown(value: Any) -> str:
    if isinstance(value, Quantity):
        return f"{value.value:.10g} {value.unit if value.unit not in ARGUMENT_UNITS.values() else ''}".strip()
    return str(value) if isinstance(value, Size) else json.dumps(value, ensure_ascii=False)
