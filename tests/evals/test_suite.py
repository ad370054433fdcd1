"""The offline model against the seed cases. The larger rounds run with `acopla eval`."""

import asyncio
from contextlib import closing

import pytest

from assistant.agent import Agent
from assistant.settings import Settings
from evals.dataset import CASES, load_cases
from evals.report import Thresholds, build_report, readable
from evals.runner import run_cases


def report_on(name):
    with closing(Agent(Settings())) as agent:
        results = asyncio.run(run_cases(agent, load_cases([CASES / name])))
    return build_report(results, "offline", Thresholds())


@pytest.mark.parametrize("name", ["worked-examples.jsonl", "field-reports.jsonl"])
def test_every_worked_example_and_field_report_passes_from_its_text(name):
    report = report_on(name)
    assert report.overall.pass_1 == 1, readable(report)


def test_the_technicians_questions_meet_the_thresholds(encoder):
    report = report_on("technician.jsonl")
    assert not report.shortfalls, readable(report)
