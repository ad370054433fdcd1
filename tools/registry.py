"""The engineering tools by name, for the agent and for the HTTP routes."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, get_type_hints

from tools.formulas.apply import apply_formula
from tools.keyway.sizing import size_keyway
from tools.lookup.look_up import describe_tables, look_up
from tools.misalignment.check import check_misalignment
from tools.motor import look_up_motor
from tools.results import Arguments, Result
from tools.selection.check import check_coupling
from tools.selection.factor_lookup import look_up_factor
from tools.selection.replace import replace_coupling
from tools.selection.select import select_coupling
from tools.torque import convert_torque


@dataclass(frozen=True)
class Tool:
    name: str
    function: Callable[..., Result]
    arguments: type[Arguments]
    result: type[Result]
    appendix: Callable[[], str] | None = None  # the part of its manual that comes from the corpus
    empty_result: dict[str, Any] = field(default_factory=dict)  # the keys that a refused call still has

    @classmethod
    def of(cls, function: Callable[..., Result], **details: Any) -> "Tool":
        types = get_type_hints(function)
        return cls(function.__name__, function, types["arguments"], types["return"], **details)

    @property
    def description(self) -> str:
        manual = inspect.getdoc(self.function) or ""
        return f"{manual}\n\n{self.appendix()}" if self.appendix else manual


TOOLS = {
    tool.name: tool
    for tool in (
        Tool.of(select_coupling, empty_result={"candidates": []}),
        Tool.of(check_coupling),
        Tool.of(replace_coupling),
        Tool.of(check_misalignment, empty_result={"verdict": None}),
        Tool.of(size_keyway),
        Tool.of(convert_torque),
        Tool.of(look_up, appendix=describe_tables),
        Tool.of(look_up_factor),
        Tool.of(look_up_motor),
        Tool.of(apply_formula),
    )
}
