"""Adding results up, holding them to thresholds, and laying them out for reading."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from pydantic import BaseModel, Field

from assistant.reply import OFFLINE_MODEL
from evals.dataset import Case
from evals.grader import Severity
from evals.runner import CaseResult, TurnCost

# The catalogs' own examples, and faults that people really met: none of these may fail.
STRICT_FILES = ("worked-examples.jsonl", "field-reports.jsonl")
SEVERITY_NAMES: dict[Severity, str] = {
    "wrong_size_or_verdict": "WRONG SIZE OR VERDICT",
    "wrong": "confident wrong answer",
    "miss": "honest miss",
    "form": "language, length or citation",
}


@dataclass(frozen=True)
class Thresholds:
    """The pass rates, in percent, that each file must reach, and the wrong sizes or verdicts allowed."""

    pass_rate: float = 97
    strict_pass_rate: float = 100
    wrong_sizes_or_verdicts: int = 0


class Score(BaseModel):
    """The counts are of attempts, so they grow with `repeat`."""

    cases: int
    pass_1: float = Field(description="The share of attempts that passed.")
    pass_k: float = Field(description="The share of cases that passed in every attempt.")
    confident_wrong: int
    wrong_sizes_or_verdicts: int = Field(description="These are among the confident wrong answers.")
    honest_misses: int
    faults_of_form: int


class Cost(BaseModel):
    turns: int
    model_calls: int
    input_tokens: int
    output_tokens: int
    guard_interventions: int
    fallbacks: int
    median_seconds: float
    p95_seconds: float


class Report(BaseModel):
    model: str
    repeat: int
    overall: Score
    by_file: dict[str, Score]
    by_kind: dict[str, Score]
    by_language: dict[str, Score]
    cost: Cost
    shortfalls: list[str] = Field(description="The thresholds that were not met.")
    failures: list[CaseResult]


def build_report(
    results: Sequence[CaseResult], model: str = OFFLINE_MODEL, thresholds: Thresholds | None = None
) -> Report:
    def by(group_of: Callable[[Case], str]) -> dict[str, Score]:
        groups = sorted({group_of(result.case) for result in results})
        return {name: _score([r for r in results if group_of(r.case) == name]) for name in groups}

    overall, by_file = _score(results), by(lambda case: case.file)
    cost = _cost([turn for result in results for attempt in result.attempts for turn in attempt.turns])
    return Report(
        model=model,
        repeat=len(results[0].attempts),
        overall=overall,
        by_file=by_file,
        by_kind=by(lambda case: case.kind),
        by_language=by(lambda case: case.language),
        cost=cost,
        shortfalls=list(_shortfalls(overall, by_file, cost, thresholds or Thresholds())),
        failures=[result for result in results if any(attempt.faults for attempt in result.attempts)],
    )


def _score(results: Sequence[CaseResult]) -> Score:
    counts = Counter(attempt.severity for result in results for attempt in result.attempts)
    return Score(
        cases=len(results),
        pass_1=counts[None] / counts.total(),
        pass_k=fmean(not any(attempt.faults for attempt in result.attempts) for result in results),
        confident_wrong=counts["wrong"] + counts["wrong_size_or_verdict"],
        wrong_sizes_or_verdicts=counts["wrong_size_or_verdict"],
        honest_misses=counts["miss"],
        faults_of_form=counts["form"],
    )


def _cost(turns: Sequence[TurnCost]) -> Cost:
    seconds = sorted(turn.seconds for turn in turns) or [0.0]
    return Cost(
        turns=len(turns),
        model_calls=sum(turn.usage.model_calls for turn in turns),
        input_tokens=sum(turn.usage.input_tokens for turn in turns),
        output_tokens=sum(turn.usage.output_tokens for turn in turns),
        guard_interventions=sum(turn.usage.guard_interventions for turn in turns),
        fallbacks=sum(turn.fell_back for turn in turns),
        median_seconds=seconds[len(seconds) // 2],
        p95_seconds=seconds[math.ceil(0.95 * len(seconds)) - 1],
    )


def _shortfalls(overall: Score, by_file: dict[str, Score], cost: Cost, limits: Thresholds) -> Iterator[str]:
    for name, score in by_file.items():
        needed = limits.strict_pass_rate if name in STRICT_FILES else limits.pass_rate
        if round(100 * score.pass_1, 6) < needed:
            yield f"{name} passed {score.pass_1:.1%}, below {needed:g}%"
    if overall.wrong_sizes_or_verdicts > limits.wrong_sizes_or_verdicts:
        allowed = limits.wrong_sizes_or_verdicts
        yield f"wrong sizes or verdicts: {overall.wrong_sizes_or_verdicts}, with {allowed} allowed"
    if cost.turns and cost.fallbacks == cost.turns:
        yield "the model wrote none of the answers, so these figures are the fallback's"


def readable(report: Report) -> str:
    """Markdown that also reads well in a terminal. The totals come last, where a terminal leaves them."""
    parts = [f"# Eval of {report.model}", *map(_failure, report.failures), "## Scores", _table(report)]
    cost, turns = report.cost, report.cost.turns or 1
    lines = [f"Latency of a turn: median {cost.median_seconds:.3f} s, p95 {cost.p95_seconds:.3f} s"]
    if report.model != OFFLINE_MODEL:
        lines += [
            f"Guard interventions: {cost.guard_interventions} in {cost.turns} turns",
            f"Fallbacks: {cost.fallbacks} in {cost.turns} turns (graded as the user would get them)",
            f"Per turn: {cost.model_calls / turns:.2f} model calls, {cost.input_tokens / turns:.0f} input "
            f"tokens, {cost.output_tokens / turns:.0f} output tokens",
        ]
    parts.append("\n".join(f"- {line}" for line in lines))
    parts.append(f"FAILED: {'; '.join(report.shortfalls)}." if report.shortfalls else "PASSED.")
    return "\n\n".join(parts)


def _failure(result: CaseResult) -> str:
    case, failed = result.case, [attempt for attempt in result.attempts if attempt.faults]
    labels = [
        name for severity, name in SEVERITY_NAMES.items() if any(a.severity == severity for a in failed)
    ]
    reasons = dict.fromkeys(fault.reason for attempt in failed for fault in attempt.faults)
    lines = [f"## {case.id} ({case.file}): {', '.join(labels)}", ""]
    lines += [f"- Question: {' '.join(turn.split())}" for turn in case.turns]
    lines += [f"- Reason: {'; '.join(reasons)}", f"- Expected because: {case.why}"]
    if len(result.attempts) > 1:
        lines.append(f"- Failed {len(failed)} of {len(result.attempts)} attempts")
    return "\n".join([*lines, "", *(f"> {line}" for line in failed[0].answer.splitlines())])


def _table(report: Report) -> str:
    rates = ["pass^1", f"pass^{report.repeat}"] if report.repeat > 1 else ["passed"]
    rows = [["", "cases", *rates, "confident wrong", "(size, verdict)", "honest miss", "form"]]
    groups = [report.by_file, report.by_kind, report.by_language, {"all": report.overall}]
    for name, score in (entry for group in groups for entry in group.items()):
        shares = [f"{share:.1%}" for share in (score.pass_1, score.pass_k)[: len(rates)]]
        counts = (
            score.confident_wrong,
            score.wrong_sizes_or_verdicts,
            score.honest_misses,
            score.faults_of_form,
        )
        rows.append([name, str(score.cases), *shares, *map(str, counts)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(
        "| " + " | ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]) + " |"
        for name, *cells in rows
    )
