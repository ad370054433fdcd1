"""Putting cases to an agent. The history stays in memory, so no conversation is stored."""

import time
from collections.abc import Callable, Sequence
from typing import Protocol

from pydantic import BaseModel

from assistant.reply import Reply, Turn, Usage
from evals.dataset import Case
from evals.grader import SEVERITIES, Fault, Severity, grade


class Answerer(Protocol):
    async def answer(self, message: str, history: Sequence[Turn]) -> Reply: ...


class TurnCost(BaseModel):
    seconds: float
    usage: Usage
    fell_back: bool


class Attempt(BaseModel):
    """One run of one case."""

    answer: str
    faults: list[Fault]
    turns: list[TurnCost]

    @property
    def severity(self) -> Severity | None:
        """That of its worst fault; none if it passed."""
        return min((fault.severity for fault in self.faults), key=SEVERITIES.index, default=None)


class CaseResult(BaseModel):
    case: Case
    attempts: list[Attempt]


async def run_cases(
    agent: Answerer, cases: Sequence[Case], repeat: int = 1, on_done: Callable[[], None] = lambda: None
) -> list[CaseResult]:
    """One case at a time, so that a latency is that of a single user."""
    results = []
    for case in cases:
        results.append(CaseResult(case=case, attempts=[await _attempt(agent, case) for _ in range(repeat)]))
        on_done()
    return results


async def _attempt(agent: Answerer, case: Case) -> Attempt:
    history: list[Turn] = []
    costs: list[TurnCost] = []
    for message in case.turns:
        started = time.perf_counter()
        try:
            reply = await agent.answer(message, history)
        except Exception as error:  # one crash must not cost the results of all the other cases
            return Attempt(
                answer="", faults=[Fault(severity="wrong", reason=f"raised {error!r}")], turns=costs
            )
        costs.append(
            TurnCost(seconds=time.perf_counter() - started, usage=reply.usage, fell_back=reply.fell_back)
        )
        history = [*history, Turn(message=message, reply=reply)]
    return Attempt(answer=reply.answer, faults=grade(case, reply), turns=costs)
