"""Short ways to write a look-up, and to read what it found."""

import re

from assistant.compose import compose, rendered_text
from assistant.toolbox import run_tool
from tools.errors import ToolError
from tools.lookup.arguments import LookUp
from tools.lookup.look_up import look_up
from tools.registry import TOOLS


def _quantity(text):
    value, _, unit = text.partition(" ")
    return {"value": float(value), "unit": unit}


def arguments(couplings="", properties="", shaft=None, conditions=(), **fields):
    """arguments("aee 3 E4, mx", "mass length", conditions=["rated_torque > 500 N·m"])."""
    named = [text.split(maxsplit=2) for text in couplings.split(", ") if text]
    tests = [re.split(" ([<>]) ", text) for text in conditions]
    return fields | {
        "couplings": [dict(zip(("family", "size", "form"), parts, strict=False)) for parts in named],
        "properties": properties.split(),
        "shaft": shaft and _quantity(shaft),
        "conditions": [
            {
                "property": name,
                "relation": "at_least" if sign == ">" else "at_most",
                "limit": _quantity(limit),
            }
            for name, sign, limit in tests
        ],
    }


def find(*basics, **fields):
    return look_up(LookUp(**arguments(*basics, **fields)))


def values(entry):
    return {reading.property: getattr(reading.value, "value", reading.value) for reading in entry.readings}


def read(*basics, **fields):
    """The first entry's values by property."""
    return values(find(*basics, **fields).entries[0])


def problem(*basics, **fields):
    try:
        find(*basics, **fields)
    except ToolError as error:
        return error.notice
    raise AssertionError("the look-up gave a result")


def answer(language, given):
    """The whole text that a user would get."""
    outcome = run_tool(TOOLS["look_up"], given, language)
    return compose(rendered_text([outcome.card]), outcome.card.status, [outcome], language).answer
