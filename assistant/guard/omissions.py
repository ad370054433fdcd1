"""What a model left out of a call, or put in another field, going by the offline model's reading.

That reading can be the mistaken one, so an omission is a doubt: the model is told once and may insist.
"""

from collections.abc import Sequence
from typing import Any

from langchain_core.tools import ToolException

from assistant.guard.arguments import checked, leaves, shown
from assistant.guard.evidence import Evidence
from assistant.guard.sizes import Size
from assistant.reply import ToolCall
from assistant.toolbox import run_tool
from corpus.machines import find_machine
from tools.registry import TOOLS

# The tools where a missing input gives a wrong size or verdict. Those of one group take the same inputs.
DECIDING = (("select_coupling", "check_coupling"), ("check_misalignment",))
SUBJECT = ("families", "coupling")  # what was asked about, which the answer shows anyway


def omissions(call: ToolCall, batch: Sequence[ToolCall], evidence: Evidence) -> list[str]:
    """Only where they change the result. `batch` is all the calls made with this one."""
    group = next((names for names in DECIDING if call.name in names), ())
    expected = [_compared(other) for other in evidence.expected if other.name in group]
    if not (own := _compared(call)) or not expected:
        return []
    made = [_compared(other) for other in (*batch, *(outcome.call for outcome in evidence.outcomes))]
    missing = {
        name: value
        for name, value in expected[0].items()
        if name not in SUBJECT
        and name in TOOLS[call.name].arguments.model_fields
        and all(other.get(name) != value for other in made)
    }
    unmoved = {
        name: value for name, value in own.items() if name in expected[0] or value not in missing.values()
    }
    if not missing or _decision(call.name, own) == _decision(call.name, unmoved | missing):
        return []
    return [f"{name} = {shown(value)}" for name, value in leaves(missing)]


def is_rerun(call: ToolCall, evidence: Evidence) -> bool:
    """Whether `call` repeats an earlier one, or tries a size that a selection named on the same drive."""
    data = checked(call)
    if call.name == "check_coupling" and data:
        sizes = [value for _, value in leaves(data.pop("coupling")) if isinstance(value, Size)]
        if not all(map(evidence.calculated.names, sizes)):
            return False
    earlier = [checked(other) for other in evidence.calls()]
    return bool(data) and any(data.items() <= other.items() for other in earlier)


def _compared(call: ToolCall) -> dict[str, Any]:
    """With the machine's id for the user's words, so that two names of one machine cost no second sizing."""
    data = checked(call)
    machine = find_machine(data.get("machine", ""))
    return data | {"machine": machine.id} if machine else data


def _decision(tool: str, arguments: dict[str, Any]) -> object:
    try:
        result = run_tool(TOOLS[tool], arguments, "en").call.result
    except ToolException:
        return None
    sizes = [(each["size"], round(each["required_torque_nm"] or 0)) for each in result.get("candidates", [])]
    return sizes, result.get("verdict"), "problem" in result
