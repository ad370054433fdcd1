"""The examples in the OpenAPI description. Tests send each tool's."""

from typing import Any


def _amount(value: float, unit: str) -> dict[str, Any]:
    return {"value": value, "unit": unit}


_MOTOR = {"power": _amount(50, "cv"), "speed": _amount(1750, "rpm")}
_DUTY = {"machine": "centrifugal pump", "hours_per_day": 16, "starts_per_hour": 4}
_SHAFTS = {"shafts": [_amount(55, "mm"), _amount(48, "mm")]}
_GEAR_COUPLING = {"family": "aee", "size": "2"}

TOOL_EXAMPLES: dict[str, dict[str, Any]] = {
    "select_coupling": _MOTOR | _DUTY | _SHAFTS,
    "check_coupling": {"coupling": _GEAR_COUPLING} | _MOTOR | _DUTY | _SHAFTS,
    "replace_coupling": {"coupling": {"family": "mx", "size": "45"}, "families": ["gtd"]},
    "check_misalignment": {"coupling": _GEAR_COUPLING, "radial": _amount(0.1, "mm"), "phase": "installation"},
    "size_keyway": {"shafts": [_amount(60, "mm")]},
    "convert_torque": _MOTOR,
    "look_up": {"couplings": [_GEAR_COUPLING]},
    "look_up_factor": {"families": ["aee"], "machine": "crusher"},
    "look_up_motor": {"frame": "132M", "poles": 4},
    "apply_formula": {
        "formula": "peripheral_speed",
        "diameter": _amount(200, "mm"),
        "speed": _MOTOR["speed"],
    },
}

STREAM_EXAMPLE = """event: progress
data: {"tool": "size_keyway", "text": "...", "call": null, "card": null}

event: tool
data: {"tool": "size_keyway", "text": "...", "call": {...}, "card": {...}}

event: reply
data: {"id": "...", "conversation_id": "...", "answer": "...", ...}

"""
