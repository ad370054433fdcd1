"""The offline model's reading of a message can raise a doubt, but the LLM has the last word."""

import pytest

from assistant.loop import Draft, OfflineLoop
from assistant.reply import ToolCall
from assistant.toolbox import run_tool
from tests.assistant.guard.situations import SITUATIONS, play, with_quantities
from tests.assistant.llm.wire import call
from tools.registry import TOOLS

PUMP = SITUATIONS["gear_pump"]
ARGUMENTS = PUMP.calls[0][1]


@pytest.fixture
def offline_reads(monkeypatch):
    def offline_reads(tool, arguments):
        async def draft(self, question, turn):
            outcome = run_tool(TOOLS[tool], arguments, question.language)
            return Draft("Misread.", outcome.card.status, [outcome])

        monkeypatch.setattr(OfflineLoop, "draft", draft)
        monkeypatch.setattr(
            OfflineLoop, "plan", lambda *_: [ToolCall(name=tool, arguments=arguments, result={})]
        )

    return offline_reads


def test_a_shaft_left_out_goes_back_to_the_model(chat):
    lazy = call("select_coupling", **ARGUMENTS | {"shafts": []})
    reply = chat.ask(PUMP.user, lazy, PUMP.calls, "Use the AEE 2.5.")
    assert "shafts = 80 mm" in chat.server.requests[1]["messages"][-1]["content"]
    assert (reply.fell_back, len(reply.tool_calls), reply.warnings) == (False, 1, [])


def test_a_measurement_in_the_wrong_field_goes_back_to_the_model(chat):
    swapped = call("check_misalignment", coupling={"family": "mx", "size": "50"}, axial="0.8 mm")
    chat.ask("MX50 com 0,8 mm de desalinhamento radial, passa?", swapped, "Passa.")
    assert "radial = 0.8 mm" in chat.server.requests[1]["messages"][-1]["content"]


def test_a_misreading_that_changes_nothing_costs_nothing(chat, offline_reads):
    offline_reads("select_coupling", ARGUMENTS | with_quantities({"shafts": ["80 mm", "80 mm"]}))
    reply = play(chat, "gear_pump", "Use the AEE 2.5.")
    assert (reply.fell_back, reply.usage.model_calls, reply.warnings) == (False, 2, [])


def test_a_model_may_stand_by_its_call_and_the_user_is_told(chat, offline_reads):
    offline_reads("select_coupling", ARGUMENTS | with_quantities({"shafts": ["110 mm"]}))
    reply = play(chat, "gear_pump", PUMP.calls, "Use the AEE 2.5.")
    assert reply.answer.startswith("Use the AEE 2.5.")
    assert "read another way" in reply.warnings[0]


def test_a_model_may_stand_by_its_refusal(chat, offline_reads):
    offline_reads("look_up", {"couplings": [{"family": "mx", "size": "45"}]})
    reply = play(chat, "price", "Não tenho preços.")
    assert "Call look_up first" in chat.told()
    assert (reply.answer, reply.status) == ("Não tenho preços.", "not_covered")


def test_another_tool_than_the_offline_models_is_no_fault(chat, offline_reads):
    offline_reads("select_coupling", ARGUMENTS)
    assert play(chat, "two_keys", "18 × 11 mm and 22 × 14 mm.").usage.guard_interventions == 0


def test_a_rejected_models_passage_beats_a_mistaken_question(chat, offline_reads):
    offline_reads("select_coupling", {})
    reply = play(chat, "warranty", "The warranty is 24 months.")
    assert reply.fell_back
    assert "12 months" in reply.answer
