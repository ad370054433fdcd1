import asyncio

from assistant.reply import Usage
from evals.report import Thresholds, build_report, readable
from evals.runner import run_cases
from tests.assistant.fake_agent import FakeAgent
from tests.evals.samples import alignment, case, reply


class Replaying:
    def __init__(self, *replies):
        self.replies = iter(replies)

    async def answer(self, message, history):
        return next(self.replies)


def run(agent, cases, repeat=1):
    return asyncio.run(run_cases(agent, cases, repeat))


def test_turns_share_a_history_and_a_crash_fails_only_its_case():
    dialogue = case({"says": [r"b after \['a'\]"]}, turns=["a", "b"], language="en")
    crashed, talked = run(FakeAgent(), [case({}, turns=["crash"]), dialogue])
    assert "RuntimeError" in crashed.attempts[0].faults[0].reason
    assert talked.attempts[0].faults == []


def test_wrong_answers_are_counted_apart_from_misses_and_listed():
    cases = [case({"verdict": "within"}, id=name, turns=[f"{name}?"]) for name in "abcd"]
    replies = [reply("Dentro", alignment("within")), reply("Fora", alignment("exceeds")), reply("Sim")]
    report = build_report(run(Replaying(*replies, reply("Qual?", status="needs_input")), cases))
    score = report.by_kind["lookup"]
    assert (score.pass_1, score.confident_wrong, score.wrong_sizes_or_verdicts) == (0.25, 2, 1)
    assert (score.honest_misses, len(report.shortfalls)) == (1, 2)
    assert all(part in readable(report) for part in ("Question: b?", "verdict exceeds", "> Fora", "FAILED"))


def test_worked_examples_must_all_pass_and_other_files_nearly_all():
    def shortfalls(file, thresholds=None):
        agent = Replaying(*[reply("Sim")] * 97, *[reply("Qual?", status="needs_input")] * 3)
        return build_report(run(agent, [case({}, file=file)] * 100), thresholds=thresholds).shortfalls

    assert not shortfalls("technician.jsonl")
    assert shortfalls("technician.jsonl", Thresholds(pass_rate=98))
    assert shortfalls("worked-examples.jsonl")


def test_repeats_give_pass_k_and_the_cost():
    usage = Usage(model_calls=2, input_tokens=100, output_tokens=10, guard_interventions=1)
    replies = [reply("Sim", usage=usage)] * 7 + [reply("Qual?", status="needs_input", fell_back=True)]
    report = build_report(run(Replaying(*replies), [case({}), case({})], repeat=4), "openai:some")
    assert (report.overall.pass_1, report.overall.pass_k) == (0.875, 0.5)
    assert (report.cost.input_tokens, report.cost.guard_interventions, report.cost.fallbacks) == (700, 7, 1)
    assert "pass^4" in readable(report)


def test_a_model_that_never_answered_does_not_qualify():
    report = build_report(run(Replaying(reply("Sim", fell_back=True)), [case({})]), "openai:some")
    assert report.overall.pass_1 == 1
    assert "fallback" in report.shortfalls[0]
