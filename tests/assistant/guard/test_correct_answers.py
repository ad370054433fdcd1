import pytest

from tests.assistant.guard.situations import SITUATIONS, correct_draft, correct_drafts, play
from tests.assistant.llm.wire import LAST_RESULTS

# True, but refused by design: a sum or a difference that no tool worked out, or LaTeX.
REFUSED = ("Profundidade de 3,3 a 3,5 mm", "Torque-wise it might manage", "**≈ 18.500 N por parafuso")


def test_freely_worded_correct_answers_go_through_at_the_first_try(review):
    reviews = {draft: review(situation, draft) for situation, draft in correct_drafts()}
    refused = {draft: each for draft, each in reviews.items() if each.faults or each.doubt}
    assert [each for draft, each in refused.items() if not draft.startswith(REFUSED)] == []
    assert len(refused) <= 0.02 * len(reviews)


@pytest.mark.parametrize(
    ("situation", "sentence"),
    [
        ("agitator", "O tamanho indicado é o MX45."),
        ("crusher", "An AEE 3.0 suits this drive."),
        ("huge_mx", "Nothing in the MX range is large enough."),
        ("spare", "Esse acoplamento não é suficiente para a bomba."),
        ("installed", "The coupling is adequate."),
        ("installed", "It passes, and the outside diameter stays the same."),
        ("offset_ok", "The offset is within the limit."),
        ("offset_worse", "The offset is too large."),
        ("mounting", "O desalinhamento está acima do permitido."),
        ("swap", "O substituto é o AEE 1,5."),
        ("key_65", "A chaveta é de 18 x 11 mm."),
        ("motor_torque", "The torque is 300 Nm."),
        ("top_speed", "A rotação máxima é de 3000 rpm."),
        ("mill_factor", "O fator de serviço é 3,6."),
        ("frame_160", "O eixo tem 42 mm."),
        ("surface_speed", "The speed is 38.6 m/s."),
        ("mx_heat", "Ele trabalha até 80 °C."),
        ("no_speed", "Qual é a rotação?"),
    ],
)
def test_a_model_that_writes_one_plain_sentence_is_accepted(chat, situation, sentence):
    reply = play(chat, situation, sentence)
    assert (reply.fell_back, reply.usage.model_calls) == (False, 2), chat.told()
    assert reply.answer.startswith(sentence)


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
