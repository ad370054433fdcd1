import pytest

from tests.assistant.guard.situations import SITUATIONS, correct_draft, correct_drafts, play
from tests.assistant.llm.wire import LAST_RESULTS

# True, but each holds a sum or a difference that no tool worked out.
OWN_ARITHMETIC = ["Profundidade de 3,3 a 3,5 mm", "Torque-wise it might manage"]


def test_freely_worded_correct_answers_go_through_at_the_first_try(chat):
    refused = {}
    for situation, draft in correct_drafts():
        reply = play(chat, situation, draft)
        if reply.usage.guard_interventions or not reply.answer.startswith(draft):
            refused[draft] = chat.told()
    assert {draft: why for draft, why in refused.items() if not draft.startswith(tuple(OWN_ARITHMETIC))} == {}
    assert len(refused) <= 0.02 * len(correct_drafts())


def test_reasoning_left_in_a_reply_is_not_shown(chat):
    assert play(chat, "bore", "<think>Maybe 45 mm?</think>\n46 mm.").answer.startswith("46 mm.")


@pytest.mark.parametrize("situation", [name for name, each in SITUATIONS.items() if each.calls])
def test_a_model_that_only_repeats_the_results_goes_through(chat, situation):
    reply = play(chat, situation, LAST_RESULTS)
    assert (reply.fell_back, reply.usage.guard_interventions) == (False, 0), chat.told()
    assert reply.answer.count("⚠") == len(reply.warnings)


@pytest.mark.parametrize(
    ("situation", "status"),
    [
        *[(name, "answered") for name in ("kiln", "salesman", "heating", "why", "hello", "thanks")],
        *[(name, "needs_input") for name in ("incomplete", "no_such_size")],
        *[(name, "not_covered") for name in ("price", "cake", "regreasing", "bearing")],
    ],
)
def test_the_status_is_set_by_code(chat, situation, status):
    assert play(chat, situation, correct_draft(situation)).status == status
