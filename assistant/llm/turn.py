"""The state of one turn with an LLM."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from assistant.guard.evidence import Evidence
from assistant.loop import Draft
from assistant.reply import Usage
from assistant.toolbox import Outcome, TurnContext

Objection = Literal["arguments", "omission", "draft", "skipped tool"]


class Outage(Exception):
    """The model gave nothing usable: an empty or broken reply, or no end of tool calls."""


class Rejected(Exception):
    """The guard refused the model's second try as well."""


@dataclass(kw_only=True)
class LlmTurn(TurnContext):
    known: Evidence  # before any tool has run
    offline: Callable[[], Awaitable[Draft]]
    usage: Usage = field(default_factory=Usage)
    tool_calls: int = 0
    objections: set[Objection] = field(default_factory=set)
    refusals: dict[str | None, str] = field(default_factory=dict)  # by the id of the call
    overruled: bool = False  # the model kept a call that the offline model would have made otherwise

    def evidence(self) -> Evidence:
        return replace(self.known, outcomes=settled(self.outcomes))

    def object_to(self, what: Objection) -> None:
        """Each kind of objection earns one more try."""
        self.usage.guard_interventions += 1
        if what in self.objections:
            raise Rejected(f"{what} refused twice")
        self.objections.add(what)


def settled(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Without repeats, and without the failed attempts that a later call made good."""
    return [
        outcome
        for index, outcome in enumerate(outcomes)
        if not any(_supersedes(later, outcome) for later in outcomes[index + 1 :])
    ]


def _supersedes(later: Outcome, earlier: Outcome) -> bool:
    has_failed = earlier.card.status != "answered" and later.step > earlier.step
    makes_good = later.call.name == earlier.call.name or later.card.status == "answered"
    return later.call == earlier.call or (has_failed and makes_good)
