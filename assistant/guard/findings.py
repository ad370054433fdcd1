"""What the tools decided about each size: the choices and verdicts that an answer must keep to."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from assistant.guard.sizes import Size
from assistant.reply import ToolCall
from assistant.toolbox import Outcome

LOADS = frozenset({"power", "absorbed_power", "torque"})
VERDICTS = {"within": True, "passes": True, "exceeds": False, "fails": False}


@dataclass(frozen=True)
class Finding:
    """`passed` is None where the tool left it open, or only read the size's data."""

    size: Size
    role: Literal["chosen", "judged", "read"]
    passed: bool | None
    checks: Sequence[dict[str, Any]] = ()
    by_phase: Mapping[str, bool | None] = field(default_factory=dict)


def findings(outcomes: Sequence[Outcome]) -> list[Finding]:
    return [finding for outcome in outcomes for finding in _findings(outcome.call)]


def _findings(call: ToolCall) -> Iterator[Finding]:
    result = call.result
    if size := _size(result.get("coupling")):
        phases = result.get("outcomes", [])
        checks = [check for part in (result, *phases) for check in part.get("checks", [])]
        by_phase = {phase["phase"]: phase["passed"] for phase in phases}
        verdict = result.get("verdict")
        asks_capacity = call.name == "check_coupling" and LOADS.isdisjoint(call.arguments)
        is_judged = verdict and not (asks_capacity and verdict == "passes")
        yield Finding(size, "judged" if is_judged else "read", VERDICTS.get(verdict or ""), checks, by_phase)
    for candidate in result.get("candidates", []):
        if size := _size(candidate):
            yield Finding(size, "chosen", True, candidate["checks"])
    for entry in result.get("entries", []):
        if size := _size(entry.get("coupling")):
            checks = entry["checks"]
            passed = all(check["passed"] for check in checks) if checks or result["pick"] else None
            yield Finding(size, "chosen" if passed and result["pick"] else "read", passed, checks)
            others = (
                Size.of(entry["coupling"]["family"], other) for other in entry["sizes"] if result["pick"]
            )
            yield from (Finding(other, "read", True) for other in others if other != size)


def _size(coupling: dict[str, Any] | None) -> Size | None:
    return Size.of(coupling["family"], coupling["size"]) if coupling and coupling["size"] else None
