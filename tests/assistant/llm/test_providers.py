import json

from tests.assistant.guard.situations import SITUATIONS
from tests.assistant.llm.chat import open_chat
from tests.assistant.llm.wire import INPUT_TOKENS, OUTPUT_TOKENS, Raw, call

CRANE, BOTH = SITUATIONS["crane"], SITUATIONS["size_and_key"]
ANSWER = "Use o AEE 4,0 E2: o torque requerido é 23.828 N·m."  # 60 × 7020 / 35 × 1.1 × 1.8


def test_an_ordinary_question_takes_two_calls_and_reports_its_tokens(chat):
    reply = chat.ask(CRANE.user, CRANE.calls, ANSWER)
    assert reply.answer.startswith(ANSWER)
    assert (reply.model.endswith(":some"), reply.fell_back, reply.status) == (True, False, "answered")
    assert reply.usage.model_calls == len(chat.server.requests) == 2
    assert (reply.usage.input_tokens, reply.usage.output_tokens) == (2 * INPUT_TOKENS, 2 * OUTPUT_TOKENS)
    assert reply.tool_calls[0].result["candidates"][0]["size"] == "4.0"


def test_the_model_reads_the_card_and_not_the_whole_result(chat):
    reply = chat.ask(CRANE.user, CRANE.calls, ANSWER)
    assert "23.828 N·m" in chat.told()
    assert len(chat.told()) < len(json.dumps(reply.tool_calls[0].result)) / 2


def test_parallel_calls_all_run_before_the_second_model_call(chat):
    reply = chat.ask(BOTH.user, BOTH.calls, "Use o Teteflex D-9, com chaveta 20 × 12 mm.")
    assert [made.name for made in reply.tool_calls] == ["select_coupling", "size_keyway"]
    assert (reply.fell_back, reply.usage.model_calls) == (False, 2)
    results = json.dumps(chat.server.requests[1]["messages"][-2:], ensure_ascii=False)
    assert "Teteflex D-9" in results
    assert "20 × 12 mm" in results


def test_a_follow_up_sees_the_earlier_calls_after_an_unchanged_prefix(chat):
    chat.ask(CRANE.user, CRANE.calls, ANSWER)
    first = chat.server.requests[0]
    look_up = call("look_up", couplings=[{"family": "aee", "size": "4.0"}], properties=["max_bore"])
    reply = chat.ask("e o furo máximo dele?", look_up, "Vai até 160 mm.")
    second = chat.server.requests[0]
    assert not reply.fell_back
    assert '"ponte rolante' in json.dumps(second["messages"]).replace("\\", "")
    assert (second["tools"], second.get("system")) == (first["tools"], first.get("system"))
    assert second["messages"][0] == first["messages"][0]


def test_a_call_that_does_not_fit_the_schema_goes_back_to_the_model(chat):
    for mistake, named in [(call("size_it"), "size_it"), (call("select_coupling", colour="red"), "colour")]:
        reply = chat.afresh().ask(CRANE.user, mistake, CRANE.calls, ANSWER)
        assert named in str(chat.server.requests[1]["messages"][-1]["content"])
        assert (reply.fell_back, len(reply.tool_calls)) == (False, 1)


def test_slips_of_form_cost_no_extra_call(chat):
    sloppy = call("size_keyway", shafts="55 mm", standard=None, motor_frame="")
    reply = chat.ask("chaveta pra eixo de 55 mm", sloppy, "Chaveta 16 × 10 mm.")
    assert (reply.fell_back, reply.usage.model_calls) == (False, 2)


def test_schemas_keep_to_what_every_provider_accepts_and_name_the_units(chat):
    chat.ask(CRANE.user, CRANE.calls, ANSWER)
    tools = chat.server.requests[0]["tools"]
    sent = json.dumps(tools)
    assert not [word for word in ("$ref", "$defs", "anyOf", "allOf", '"null"') if word in sent]
    for tool in (tool.get("function", tool) for tool in tools):
        assert 0 < len(tool["description"]) <= 1024
    selection = next(tool for tool in tools if "select_coupling" in json.dumps(tool)[:80])
    assert all(unit in json.dumps(selection) for unit in ("kW", "rad/s", "mil"))


def test_the_key_is_sent(chat):
    chat.ask(CRANE.user, CRANE.calls, ANSWER)
    headers = chat.server.headers[0]
    assert headers["Authorization"] == "Bearer test-key" or headers["x-api-key"] == "test-key"


def test_anthropic_is_told_to_cache_the_prefix_of_both_languages():
    with open_chat("anthropic") as chat:
        chat.ask(CRANE.user, CRANE.calls, ANSWER)
        fixed, language = chat.server.requests[0]["system"]
        chat.afresh().ask("Can you give me a cake recipe?", "I only help with couplings.")
        assert chat.server.requests[0]["system"][0] == fixed
    assert fixed["cache_control"] == {"type": "ephemeral"}
    assert "Portuguese" in language["text"]


def test_a_paused_llm_is_not_called(chat):
    reply = chat.ask(CRANE.user, ANSWER, use_llm=False)
    assert (chat.server.requests, reply.model, reply.fell_back) == ([], "offline", True)


def test_a_compatible_server_may_leave_out_ids_and_usage_but_not_the_end_of_its_answer():
    def bare(message, **choice):
        return Raw(200, json.dumps({"choices": [{"message": {"role": "assistant", **message}, **choice}]}))

    name, arguments = CRANE.calls[0]
    calling = bare({"tool_calls": [{"function": {"name": name, "arguments": json.dumps(arguments)}}]})
    with open_chat() as chat:
        assert not chat.ask(CRANE.user, calling, bare({"content": ANSWER})).fell_back
        cut_off = bare({"content": ANSWER}, finish_reason="length")
        assert chat.afresh().ask(CRANE.user, calling, cut_off).fell_back
