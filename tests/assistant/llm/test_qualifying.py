import json

from api.cli import main
from assistant.agent import Agent
from tests.assistant.guard.situations import SITUATIONS
from tests.assistant.llm.wire import ModelServer

KEY = SITUATIONS["key"]
CASE = {"id": "key", "kind": "keyway", "language": "pt", "turns": [KEY.user], "expect": {"numbers": [16, 10]}}
RIGHT, WRONG, HALF = "Chaveta 16 × 10 mm.", "Chaveta 14 × 9 mm.", "A largura é 16 mm."


def test_eval_reports_a_models_rates_interventions_tokens_and_latency(tmp_path, monkeypatch, capsys):
    cases, report = tmp_path / "cases.jsonl", tmp_path / "report.json"
    cases.write_text(json.dumps(CASE))
    monkeypatch.setattr(Agent, "warm_up", lambda self: None)
    with ModelServer() as server:
        monkeypatch.setenv("ACOPLA_MODEL_BASE_URL", server.url)
        attempts = [[RIGHT], [WRONG, RIGHT], [WRONG, WRONG], [HALF]]
        server.play(*(step for drafts in attempts for step in (KEY.calls, *drafts)))
        status = main(["eval", str(cases), "--model", "openai:some", "--repeat", "4", "--json", str(report)])
    overall, cost = (json.loads(report.read_text())[part] for part in ("overall", "cost"))
    assert (status, overall["pass_1"], overall["pass_k"]) == (1, 0.75, 0)
    assert (cost["model_calls"], cost["input_tokens"]) == (10, 1000)
    assert (cost["guard_interventions"], cost["fallbacks"]) == (3, 1)
    printed = capsys.readouterr().out
    assert all(part in printed for part in ("pass^1", "pass^4", "Guard interventions: 3", "250 input", "p95"))
