import pytest

from tests.assistant.offline.talking import understood

BELT = "MX para correia transportadora, 10 cv, 1750 rpm, 8 h por dia, eixos de 38 e 42"


@pytest.mark.parametrize(
    ("follow_ups", "expected"),
    [
        (["e se for 15 cv?"], {"power": "15 cv", "hours_per_day": 8, "families": ["mx"]}),
        (["e 15?"], {"power": "15 cv"}),
        (["opa, é kW e não cv"], {"power": "10 kW"}),
        (["e com o dobro da potência?"], {"power": "20 cv"}),
        (["na verdade o eixo é 45, não 38"], {"shafts": ["45 mm", "42 mm"]}),
        (["o transportador roda 24 h"], {"machine": "belt_conveyor", "hours_per_day": 24}),
        (["peraí, fica depois do redutor, que é 30 pra 1"], {"gear_ratio": 30, "speed": "1750 rpm"}),
        (["e no Teteflex?"], {"families": ["teteflex"], "power": "10 cv"}),
        (["e nas outras linhas?"], {"families": None, "power": "10 cv"}),
        (["qual a garantia do GTD?", "voltando ao MX, e com 30 cv?"], {"power": "30 cv", "hours_per_day": 8}),
        (["16 horas", "24"], {"hours_per_day": 24, "power": "10 cv"}),
        (["e com 30 cv?", "volta pra potência de antes"], {"power": "10 cv"}),
        (["desconsidera os eixos"], {"shafts": None, "power": "10 cv"}),
        (["quanto pesa?", "trocaram por um de 15 cv"], {"tool": "select_coupling", "power": "15 cv"}),
        (["e a chaveta? preciso mandar pro torneiro hoje cedo"], {"tool": "size_keyway"}),
        (["não, errei, é 25"], {"power": "25 cv"}),
        (["tem certeza?"], {"tool": "select_coupling", "power": "10 cv"}),
        (["por que não o MX30?"], {"tool": "check_coupling", "coupling": "mx 30", "power": "10 cv"}),
        (["e a chaveta?"], {"tool": "size_keyway", "shafts": ["38 mm", "42 mm"]}),
        (["quanto ele pesa?", "e o tamanho acima?"], {"couplings": ["mx 50"], "properties": ["mass"]}),
        (["medi 0,7 de radial", "calcei, agora deu 0,25"], {"coupling": "mx 45", "radial": "0.25 mm"}),
    ],
)
def test_a_follow_up_changes_only_what_it_names(follow_ups, expected):
    found = understood(BELT, *follow_ups)
    assert {name: found.get(name) for name in expected} == expected


@pytest.mark.parametrize(
    "text",
    [
        "AEE para britador de 100 cv a 300 rpm",
        "outra máquina: qual AEE pro britador?",
        "I need to change the coupling of a crusher, 75 kW at 300 rpm",
    ],
)
def test_a_new_subject_inherits_nothing(text):
    assert not understood(BELT, text).keys() & {"hours_per_day", "shafts"}


def test_missing_data_is_gathered_over_several_turns():
    assert understood("preciso de um GTD", "é uma bomba", "50 cv", "3550") == {
        "tool": "select_coupling",
        "families": ["gtd"],
        "machine": "pump",
        "power": "50 cv",
        "speed": "3550 rpm",
    }


def test_an_impossible_value_can_be_put_right():
    assert understood("MX bomba 10 cv 1750, 30 h por dia", "12")["hours_per_day"] == 12


def test_the_answer_to_a_doubt_completes_the_question():
    assert understood('chaveta para eixo de 11/2"', "1 1/2")["shafts"] == ["1.5 in"]
    assert understood("MX bomba 1750, 10 ou 15 cv", "15")["power"] == "15 cv"


def test_insisting_on_a_wrong_figure_repeats_the_look_up():
    question = "furo máximo do AC 175?"
    assert understood(question, "não, tenho certeza que é 65") == understood(question)


def test_a_new_motor_does_not_keep_the_old_ones_frame():
    assert "motor_frame" not in understood("MX bomba 10 cv 1750 carcaça 132S", "e se for 30 cv?")


def test_a_drive_told_after_a_keyway_question_is_kept():
    found = understood("chaveta 55 mm", "motor de 15 cv", "1750 rpm", "bomba centrífuga", "qual MX?")
    assert (found["families"], found["power"], found["speed"]) == (["mx"], "15 cv", "1750 rpm")
