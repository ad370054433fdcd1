"""What the tools decided about each size: the choices and verdicts that an answer must keep to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from assistant.guard.clauses import Size
from assistant.toolbox import Outcome

VERDICTS = {"within": True, "passes": True, "exceeds": False, "fails": False}


@dataclass(frozen=True)
class Finding:
    """`passed` is None where the tool left it open, or only read the size's data."""

    size: Size
    role: Literal["chosen", "judged", "read"]
    passed: bool | None
    checks: Sequence[dict[str, Any]] = ()


def findings(outcomes: Sequence[Outcome]) -> list[Finding]:
    return [finding for outcome in outcomes for finding in _findings(outcome.call.result)]


def _findings(result: dict[str, Any]) -> Iterator[Finding]:
    if size := _size(result.get("coupling")):
        phases = result.get("outcomes", [result])
        checks = [check for phase in phases for check in phase.get("checks", [])]
        verdict = result.get("verdict")
        yield Finding(size, "judged" if verdict else "read", VERDICTS.get(verdict or ""), checks)
    for candidate in result.get("candidates", []):
        if size := _size(candidate):
            yield Finding(size, "chosen", True, candidate["checks"])
    for entry in result.get("entries", []):
        if size := _size(entry.get("coupling")):
            checks = entry["checks"]
            passed = all(check["passed"] for check in checks) if checks or result["pick"] else None
            yield Finding(size, "read", passed, checks)


def _size(coupling: dict[str, Any] | None) -> Size | None:
    return Size.of(coupling["family"], coupling["size"]) if coupling and coupling["size"] else None
