"""What the conversation so far has established."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from assistant import search
from assistant.offline.loose import Expectation
from assistant.reply import Status, ToolCall
from corpus.families import families
from tools.results import Coupling
from tools.units import Quantity

DRIVE_TOOLS = ("select_coupling", "check_coupling")
SEARCH = search.NAME
# The role of a bare number that answers a question about a missing argument.
ROLE_OF_FIELD = {
    **{name: name for name in ("speed", "shaft", "poles", "hours", "bolts", "friction", "radius", "length")},
    "shock_factor": "shock_factor",
    "machine": "service_factor",
    "diameter": "outer_diameter",
}
COUNTS = {
    "hours_per_day": ("hours", "h"),
    "starts_per_hour": ("starts", "starts/h"),
    "poles": ("poles", "poles"),
    "cylinders": ("cylinders", "cylinders"),
    "service_factor": ("service_factor", ""),
}
FIELD_OF_PROBLEM = {"too_many_hours": "hours", "unknown_machine": "machine", "unknown_size": "size"}


@dataclass(frozen=True)
class Exchange:
    """A message, the calls made for it, and how the answer ended."""

    text: str
    calls: Sequence[ToolCall]
    status: Status


@dataclass(frozen=True)
class Context:
    exchanges: tuple[Exchange, ...] = ()

    def after(self, exchange: Exchange) -> "Context":
        return Context((*self.exchanges, exchange))

    def calls(self, *tools: str) -> Iterator[ToolCall]:
        """The calls of these tools, or of all, the latest first."""
        for exchange in reversed(self.exchanges):
            yield from (call for call in reversed(exchange.calls) if not tools or call.name in tools)

    def last(self, *tools: str) -> ToolCall | None:
        return next(self.calls(*tools), None)

    def just_asked(self, *tools: str) -> dict[str, Any]:
        """The last call's arguments, if it was a call of one of these."""
        last = self.last()
        return last.arguments if last and last.name in tools else {}

    @property
    def pending(self) -> ToolCall | None:
        """The call that the last answer asked a question about."""
        last = self.exchanges[-1] if self.exchanges else None
        if last is None or last.status != "needs_input" or not last.calls:
            return None
        return next((call for call in last.calls if "problem" in call.result), last.calls[0])

    @property
    def missing(self) -> list[str]:
        """The arguments that it asked for."""
        problem = self.pending.result.get("problem", {}) if self.pending else {}
        values = problem.get("values", {})
        field = FIELD_OF_PROBLEM.get(problem.get("code", "")) or values.get("field")
        return [field] if field else list(values.get("fields", ()))

    def couplings(self, wanted: Sequence[str] = ()) -> list[Coupling]:
        """The couplings under discussion, or those of the `wanted` families that were discussed last."""
        aside: list[Coupling] = []
        for call in self.calls():
            found = [coupling for coupling in _couplings(call) if not wanted or coupling.family in wanted]
            if call.name == SEARCH:  # an aside about a family leaves the size that was chosen in it standing
                aside, wanted = aside or found, wanted or [coupling.family for coupling in found]
            elif found or (call.name in DRIVE_TOOLS and not wanted):
                return found
        return aside

    def families(self) -> list[str]:
        return list(dict.fromkeys(coupling.family for coupling in self.couplings()))

    def expectation(self) -> Expectation:
        discussed, last = self.families(), self.last()
        family = discussed[0] if len(discussed) == 1 else None
        if missing := self.missing:
            asked = tuple(ROLE_OF_FIELD[name] for name in missing if name in ROLE_OF_FIELD)
            return Expectation(family, asked, size_first="size" in missing or "coupling" in missing)
        if last is None:
            return Expectation()
        if last.name == "size_keyway" or "shaft" in last.arguments:
            return Expectation(family, ("shaft",), size_first=False)
        if last.name == "check_misalignment":
            return Expectation(family, _direction_in_question(last))
        return Expectation(family, earlier=self._newest_values(last.name))

    def _newest_values(self, tool: str) -> tuple[tuple[str, Quantity], ...]:
        """Those of the last call, the one that has stood for the fewest calls first."""
        history = [list(_values(call.arguments)) for call in self.calls(tool)]
        return tuple(
            sorted(history[0], key=lambda value: len(list(takewhile(lambda past: value in past, history))))
        )


def _direction_in_question(call: ToolCall) -> tuple[str, ...]:
    """The direction that a new reading most likely replaces: the one that was worst."""
    checks = [check for outcome in call.result.get("outcomes", ()) for check in outcome["checks"]]
    worst = max(checks, key=lambda check: check["used"] or 0, default=None)
    return (worst["name"],) if worst else ()


def _values(arguments: dict[str, Any]) -> Iterator[tuple[str, Quantity]]:
    yield from (
        (name, Quantity(**arguments[name])) for name in ("power", "torque", "speed") if name in arguments
    )
    yield from (("shaft", Quantity(**shaft)) for shaft in arguments.get("shafts", ()))
    for name, (role, unit) in COUNTS.items():
        if name in arguments:
            yield role, Quantity(value=arguments[name], unit=unit)


def _couplings(call: ToolCall) -> list[Coupling]:
    arguments, result = call.arguments, call.result
    named: list[dict[str, Any]]
    if call.name in ("select_coupling", "replace_coupling") and result.get("candidates"):
        named = [found for found in result["candidates"] if found["size"]] or result["candidates"]
    elif call.name == "look_up" and result.get("entries"):
        named = [entry["coupling"] for entry in result["entries"] if entry.get("coupling")]
    else:
        named = [result.get("coupling") or arguments.get("coupling") or {}, *arguments.get("couplings", ())]
        named += [{"family": family} for family in arguments.get("families", ())]
    couplings = []
    for found in named:
        if family := families().get(found.get("family", "")):
            size = family.find_size(found.get("size") or "")
            coupling = Coupling(family=family.id, size=size, form=found.get("form"))
            couplings += [coupling] if coupling not in couplings else []
    return couplings
