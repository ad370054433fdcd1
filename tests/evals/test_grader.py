import pytest

from evals.grader import grade
from tests.evals.samples import alignment, case, reply, selection

D5 = {"select": [{"family": "teteflex", "size": "5", "torque_nm": 100}]}
NO_MX = {"select": [{"family": "mx", "size": None}]}


@pytest.mark.parametrize(
    ("expect", "given"),
    [
        (
            D5,
            reply("Use o **Teteflex D-5**", selection("teteflex", "4"), selection("teteflex", "D-5", 100.4)),
        ),
        ({"select": [{"family": "ac", "size": "80"}]}, reply("AC 080.", selection("ac", "080"))),
        ({"select": [{"family": "aee", "size": "3.0"}]}, reply("AEE E2 3,0", selection("aee", "3.0"))),
        (NO_MX, reply("Nenhum serve", selection("mx", None))),
        ({"verdict": "within"}, reply("Dentro", alignment("exceeds"), alignment("within"))),
        ({"numbers": [34749, 1.98, -20]}, reply("34.750 N·m, fator 1,98, −20 °C")),
        ({"says": ["nao.*oleo"], "never": ["graxa"]}, reply("NÃO use óleo")),
        ({"status": ["needs_input", "not_covered"]}, reply("Qual?", status="needs_input")),
        ({"source": ["a", "b"]}, reply("x" * 1500, source="b")),
        (NO_MX, reply("x" * 3000, selection("mx", None))),
    ],
)
def test_a_right_answer_passes(expect, given):
    assert grade(case(expect), given) == []


@pytest.mark.parametrize(
    ("expect", "given", "severity"),
    [
        (D5, reply("D-4, não o D-5", selection("teteflex", "4")), "wrong_size_or_verdict"),
        (D5, reply("Nenhum serve", selection("teteflex", None)), "wrong_size_or_verdict"),
        (NO_MX, reply("MX90", selection("mx", "90")), "wrong_size_or_verdict"),
        ({"verdict": "exceeds"}, reply("Dentro", alignment("within")), "wrong_size_or_verdict"),
        (D5, reply("D-5", selection("teteflex", "5", 100.6)), "wrong"),
        (D5, reply("D-15 para 5 cv", selection("teteflex", "5")), "wrong"),
        (D5, reply("D-5", selection("uniflex", "5")), "wrong"),
        (NO_MX, reply("Nenhum serve"), "wrong"),
        ({"verdict": "within"}, reply("Dentro"), "wrong"),
        ({"numbers": [34749]}, reply("34,749 N·m"), "wrong"),
        ({"numbers": [140]}, reply("141 mm, 1400 mm ou 1.140 mm"), "wrong"),
        ({"says": ["graxa"]}, reply("Use óleo"), "wrong"),
        ({"never": ["oleo"]}, reply("Use óleo"), "wrong"),
        ({"status": "not_covered"}, reply("Custa pouco"), "wrong"),
        (D5, reply("Qual a rotação?", status="needs_input"), "miss"),
        ({"numbers": [140]}, reply("Não consta", status="not_covered"), "miss"),
        ({}, reply("Yes", language="en"), "form"),
        ({"source": "a"}, reply("Sim", source="b"), "form"),
        ({}, reply("x" * 1501), "form"),
        (NO_MX, reply("x" * 3001, selection("mx", None)), "form"),
    ],
)
def test_a_wrong_answer_fails_and_is_told_from_an_honest_miss(expect, given, severity):
    assert {fault.severity for fault in grade(case(expect), given)} == {severity}


def test_english_numbers_are_read_the_english_way():
    expected = case({"numbers": [34749]}, language="en")
    assert not grade(expected, reply("34,749 N·m", language="en"))
    assert grade(expected, reply("34.749 N·m", language="en"))
