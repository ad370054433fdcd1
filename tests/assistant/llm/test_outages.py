import logging

import pytest

from assistant.llm.middleware import MOST_MODEL_CALLS
from tests.assistant.guard.situations import SITUATIONS
from tests.assistant.llm.chat import open_chat
from tests.assistant.llm.wire import HANG, Raw

CRANE = SITUATIONS["crane"]
FAILURES = {
    "wrong key": Raw(401),
    "rate limit": Raw(429),
    "server error": Raw(500),
    "overloaded": Raw(529),
    "not JSON": Raw(200, "<html>Gateway</html>"),
    "other JSON": Raw(200, "{}"),
    "no body": Raw(200, ""),
    "empty text": "",
    "blank text": " \n",
    "broken arguments": [("select_coupling", '{"power": {"val')],
}


def assert_offline_answer(reply):
    assert (reply.model, reply.fell_back, reply.status) == ("offline", True, "answered")
    assert "AEE 4,0" in reply.answer
    assert "indisponível" in reply.warnings[-1]


@pytest.mark.parametrize("failure", FAILURES)
def test_a_failure_ends_in_the_offline_answer_without_a_retry(chat, failure):
    assert_offline_answer(chat.ask(CRANE.user, FAILURES[failure]))
    assert len(chat.server.requests) == 1


def test_a_failure_after_the_tool_call_keeps_the_tokens_spent(chat):
    reply = chat.ask(CRANE.user, CRANE.calls, Raw(503))
    assert_offline_answer(reply)
    assert (reply.usage.model_calls, reply.usage.output_tokens) == (2, 10)


def test_an_endless_tool_loop_is_cut_off(chat):
    reply = chat.ask(CRANE.user, CRANE.calls)
    assert_offline_answer(reply)
    assert (len(chat.server.requests), len(reply.tool_calls)) == (MOST_MODEL_CALLS, 1)


def test_a_flood_of_parallel_calls_is_not_run(chat):
    assert_offline_answer(chat.ask(CRANE.user, CRANE.calls * 50))
    assert len(chat.progress) == 1


def test_the_next_turn_tries_the_model_again(chat):
    chat.ask(CRANE.user, Raw(500))
    assert not chat.ask(CRANE.user, CRANE.calls, "Use o AEE 4,0.").fell_back


@pytest.mark.parametrize("provider", ["openai", "anthropic", "ollama"])
def test_a_server_that_hangs_or_is_gone(provider):
    with open_chat(provider, model_timeout=0.2) as chat:
        assert_offline_answer(chat.ask(CRANE.user, HANG))
        chat.server.close()
        assert_offline_answer(chat.afresh().ask(CRANE.user, HANG))


def test_the_log_names_the_fix_and_not_the_providers_message(chat, caplog):
    with caplog.at_level(logging.WARNING):
        chat.ask(CRANE.user, Raw(401, '{"error": {"message": "bad key test-key"}}'))
    assert "ACOPLA_MODEL_API_KEY" in caplog.text
    assert "test-key" not in caplog.text
