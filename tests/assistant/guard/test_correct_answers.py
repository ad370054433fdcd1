import pytest

from tests.assistant.guard.situations import SITUATIONS, drafts, play
from tests.assistant.llm.wire import LAST_RESULTS


@pytest.mark.parametrize(("situation", "draft"), drafts("correct"))
def test_a_correct_answer_goes_through_at_the_first_try(chat, situation, draft):
    reply = play(chat, situation, draft)
    assert reply.usage.guard_interventions == 0, chat.told()
    assert reply.answer.startswith(draft)


@pytest.mark.parametrize("situation", [name for name, each in SITUATIONS.items() if each.calls])
def test_a_model_that_only_repeats_the_results_goes_through(chat, situation):
    reply = play(chat, situation, LAST_RESULTS)
    assert (reply.fell_back, reply.usage.guard_interventions) == (False, 0), chat.told()
    assert reply.answer.count("⚠") == len(reply.warnings)


@pytest.mark.parametrize(
    ("situation", "status"),
    [
        *[(name, "answered") for name in ("kiln", "salesman", "heating", "why", "hello", "thanks")],
        *[(name, "needs_input") for name in ("incomplete", "phase", "no_such_size")],
        *[(name, "not_covered") for name in ("price", "cake", "regreasing", "bearing")],
    ],
)
def test_the_status_is_set_by_code(chat, situation, status):
    assert play(chat, situation, dict(drafts("correct"))[situation]).status == status
