"""Whatever passes a tool's schema gets a result or a worded problem, short enough for a phone."""

import random
from typing import get_args

import pytest

from corpus.families import families
from tests.tools.calculations.asking import formula, keyway, misalignment, motor, torque
from tools.errors import ToolError
from tools.results import Coupling
from tools.units import Given

LONGEST_ANSWER = 1500
ORDINARY = [0.004, 0.15, 0.9, 1.5, 2, 4, 8, 25, 38, 50, 60, 160, 700, 1750]
EXTREME = [0, -1, 1e-12, 1e-9, 1e12]
TEXTS = {
    "family": ["gtd", "mx", "aee", "rotex"],
    "unit": ["", "Nm", "kgf.cm", "cv", "rpm", "kN", "psi", "kg.m2", "?"],
    "frame": ["", "132M", "225S/M", "56", "326TS", "355M/L", "?"],
}


def any_value(name, kind, pick):
    options = [option for option in get_args(kind) if option is not type(None)]
    if getattr(kind, "__origin__", None) is list:
        return [any_value(name, options[0], pick) for _ in range(pick.randint(0, 4))]
    if type(None) in get_args(kind):
        return any_value(name, options[0], pick)
    if options and isinstance(options[0], str):
        return pick.choice(options)
    number = pick.choice(EXTREME if pick.random() < 0.15 else ORDINARY)
    if kind is Coupling:
        family = pick.choice(list(families().values()))
        return {
            "family": family.id,
            "size": pick.choice([*family.sizes(), None]),
            "form": pick.choice([*family.forms, None]),
        }
    if isinstance(kind, type) and issubclass(kind, Given):
        return {"value": number, "unit": pick.choice(get_args(kind.model_fields["unit"].annotation))}
    if kind is str:
        return pick.choice(TEXTS[name.removeprefix("motor_")])
    if kind is int and number in EXTREME:
        return pick.choice([0, -1, 10**400])
    return kind(number) if kind in (int, bool) else number


def check_tool(tool, rounds):
    pick, answered = random.Random(6885), 0
    for _ in range(rounds):
        density = pick.choice([0.25, 0.5, 0.9])
        fields = tool.arguments.model_fields
        inputs = {
            name: any_value(name, field.annotation, pick)
            for name, field in fields.items()
            if pick.random() < density
        }
        for language in ("pt", "en"):
            assert 0 < len(tool.text(language, **inputs)) <= LONGEST_ANSWER, inputs
        try:
            result = tool(**inputs)
        except ToolError:
            continue
        assert type(result).model_validate_json(result.model_dump_json()).model_dump() == result.model_dump()
        answered += 1
    return answered


@pytest.mark.parametrize(
    "tool", [motor, torque, keyway, misalignment, formula], ids=lambda tool: tool.function.__name__
)
def test_any_input_is_answered_or_refused_in_words(tool):
    assert check_tool(tool, rounds=300) >= 10
