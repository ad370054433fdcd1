"""Every benchmark runs here at a tiny size. Nothing is asserted of a time."""

import json
import random
import sys
from contextlib import nullcontext
from itertools import islice

import pytest

from api.cli import main
from api.cli.bench import ACOPLA
from evals.bench import long_messages, memory, questions, turns
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig, Size
from evals.bench.server import serving
from evals.bench.suite import BENCHMARKS

TINY = Size(
    questions=2,
    repeats=1,
    notes=5,
    last_turn=20,
    copies=(1, 2),
    users=3,
    workers=(1,),
    llm_seconds=0.02,
    turns=20,
)
RATIO_LIMITS = {
    "selection": {4},
    "prose": {1},
    "conversation": {1.5, 1.1},
    "search": {1.5, 3},
    "start-up": {1.5},
    "crowd": {1.5},
    "event-loop": {0.2},
    "long-messages": {6},
    "memory": {1.05},
}


@pytest.fixture(scope="module")
def offline_server(tmp_path_factory):
    """One for all the benchmarks that change no setting, since starting it is most of their time."""
    with serving(Rig(ACOPLA, tmp_path_factory.mktemp("server"), TINY)) as server:
        yield server


@pytest.mark.parametrize("name", BENCHMARKS)
def test_a_benchmark_gives_its_ratios_with_no_errors_or_heavy_imports(
    name, tmp_path, offline_server, monkeypatch
):
    for module in (turns, long_messages, memory):
        monkeypatch.setattr(module, "serving", lambda rig: nullcontext(offline_server))
    figures = list(BENCHMARKS[name](Rig(ACOPLA, tmp_path, TINY)))
    assert {figure.limit for figure in figures if figure.ratio} == RATIO_LIMITS[name]
    assert all(figure.value == 0 for figure in figures if not figure.unit)


def test_no_selection_is_asked_twice():
    texts = [each.text for each in islice(questions.selections(random.Random(1)), 1000)]
    assert len(set(texts)) == 1000


def test_a_server_that_does_not_start_is_reported_in_its_own_words(tmp_path):
    rig = Rig([sys.executable, "-c", "exit('no such port')"], tmp_path, TINY)
    with pytest.raises(BenchmarkError, match="did not start: no such port"):
        next(BENCHMARKS["selection"](rig))


def test_a_missing_baseline_package_is_named(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "langchain_chroma", None)
    assert main(["bench", "prose"]) == 1
    assert "pip install langchain-chroma" in capsys.readouterr().err


def test_an_unknown_name_gets_the_known_ones(capsys):
    assert main(["bench", "speed"]) == 1
    assert "speed is not a benchmark: choose from selection, prose" in capsys.readouterr().err


@pytest.mark.parametrize(("value", "status", "verdict"), [(8, 0, "met"), (9, 1, "MISSED")])
def test_a_missed_target_fails_the_command(value, status, verdict, monkeypatch, capsys, tmp_path):
    figure = Figure(name="turn", value=value, unit="ms", baseline=2, limit=4)
    monkeypatch.setitem(BENCHMARKS, "selection", lambda rig: [figure])
    assert main(["bench", "selection", "--json", str(tmp_path / "figures.json")]) == status
    assert capsys.readouterr().out.split()[-1] == verdict
    assert json.loads((tmp_path / "figures.json").read_text())[0]["ratio"] == value / 2
