import pytest

from tests.assistant.offline.talking import converse, understood

PUMP = "MX bomba 20cv 1750 rpm"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("qual MX pra bomba de 20cv 1750?", {"power": "20 cv", "speed": "1750 rpm", "machine": "pump"}),
        ("mx bba centrif 7,5 cavalos 1.160rpm", {"power": "7.5 cv", "machine": "centrifugal_pump"}),
        ("mx pra bombinha de meio cavalo a 3450", {"power": "0.5 cv", "machine": "pump"}),
        ("mx ventiladro vinte e cinco cv quatro polos", {"power": "25 cv", "poles": 4, "machine": "fan"}),
        (f"{PUMP}, dois turnos", {"hours_per_day": 16}),
        (f"{PUMP}, three 6-hour shifts", {"hours_per_day": 18}),
        (f"{PUMP}, das 7h30 às 17h", {"hours_per_day": 9.5}),
        (f"{PUMP}, from 10 pm to 6 am", {"hours_per_day": 8}),
        (f"{PUMP}, liga a cada 5 minutos", {"starts_per_hour": 12}),
        (f"{PUMP}, 10 h por dia, 120 partidas por dia", {"starts_per_hour": 12}),
        (f"{PUMP}, parada há 2 horas, já rodou 9000 horas", {"hours_per_day": None}),
        (f"{PUMP}, eixo do motor 42 e o da bomba 38", {"shafts": ["42 mm", "38 mm"]}),
        (f"{PUMP}, eixo de 1 5/8", {"shafts": ["1.625 in"]}),
        (f"{PUMP}, tag P-101, pedido 4587, 440 V, 15/03/2027", {"shafts": None, "speed": "1750 rpm"}),
        ("AEE moinho, motor 50 cv 1750 rpm, redutor 1:25", {"speed": "1750 rpm", "gear_ratio": 25}),
        (
            "AEE moinho, motor 50 cv 1750 rpm, redutor com saída de 70 rpm",
            {"speed": "70 rpm", "gear_ratio": None},
        ),
        (
            "MX entre o motor e o redutor 40:1 do moinho, 10 cv 1750",
            {"speed": "1750 rpm", "gear_ratio": None},
        ),
        ("AEE moinho 30 cv 60 rpm, eixo do redutor 70", {"shafts": ["70 mm"], "gear_ratio": None}),
        ("MX para bomba de óleo diesel, 10 cv 1750", {"driver": None}),
        ("MX bomba 10 cv 1750, vou trocar o diesel por um motor elétrico", {"driver": "electric_motor"}),
        (f'{PUMP}, sucção 4", rotor de 250 mm, eixo de 42', {"shafts": ["42 mm"]}),
        (f"{PUMP}, saída de 48 mm acoplada num eixo de 42 mm", {"shafts": ["48 mm", "42 mm"]}),
        (f"{PUMP}, vapor a 320 °C, ambiente de 35 °C", {"temperature": "35 °C"}),
        ("MX engarrafadora, 6.000 garrafas/h, 3 cv 4 polos", {"speed": None, "poles": 4}),
        ("HP 25 RPM 1770 FRAME 284T, belt conveyor, which AC?", {"power": "25 hp", "speed": "1770 rpm"}),
        (f"{PUMP}, 52 mm drum shaft, eixo da polia de 48 mm", {"shafts": ["52 mm", "48 mm"]}),
        (f"{PUMP}, inversor até 90 Hz", {"speed": "1750 rpm", "top_frequency_hz": 90}),
        (f"{PUMP}, VFD up to 2600 rpm", {"speed": "1750 rpm", "top_speed": "2600 rpm"}),
        ("MX bomba 20 cv, inversor de 600 a 1750 rpm", {"speed": "1750 rpm", "top_speed": None}),
        ("I have a pump, 15 kW at 1450, which MX?", {"gear_ratio": None, "speed": "1450 rpm"}),
        ("teteflex bomba, motor 10 cv, absorve 8 cv, 1750", {"power": "10 cv", "absorbed_power": "8 cv"}),
        ("MX bomba 1750 rpm, vou passar de 20 cv para 30 cv", {"power": "30 cv"}),
        ("GTD, turbine driving a generator at the sugar mill, 3 MW 1800 rpm", {"machine": "generator"}),
        (
            "3~ 160M 60Hz 15(20) kW(cv) 220/380V 52,6/30,5A 1765 RPM FS 1.15 IP55, ventilador, qual teteflex",
            {"power": "15 kW", "speed": "1765 rpm", "motor_frame": "160M", "service_factor": None},
        ),
        (
            "MX. Máquina: bomba; Potência (cv): 20; Rotação (rpm): 1750",
            {"power": "20 cv", "speed": "1750 rpm"},
        ),
    ],
)
def test_a_drive_is_read_as_it_is_written(text, expected):
    found = understood(text)
    assert {name: found.get(name) for name in ("tool", *expected)} == {"tool": "select_coupling", **expected}


@pytest.mark.parametrize(
    ("text", "coupling"),
    [
        ("peso do mx45", "mx 45"),
        ("peso do MX-45", "mx 45"),
        ("peso do AC 080", "ac 080"),
        ("peso do aee 4,5 e4", "aee 4.5 E4"),
        ("peso do AEE 2 1/2", "aee 2.5"),
        ("weight of a size 3.5 HEE", "aee 3.5 HEE E2"),
        ("peso do D7", "teteflex 7"),
        ("peso do E-25L", "uniflex 25L"),
        ("Lami-Torq 808 rpm max", "gtd 808"),
    ],
)
def test_every_spelling_of_a_model_is_found(text, coupling):
    assert understood(text)["couplings"] == [coupling]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("o eixo está 2,5 mm mais alto, AC 150", {"tool": "check_misalignment", "radial": "2.5 mm"}),
        ("mx 50 desalinhado 8 décimos", {"tool": "check_misalignment", "radial": "0.8 mm"}),
        ("meu MX45 aguenta 25 cv?", {"tool": "check_coupling", "power": "25 cv"}),
        ("qual teteflex substitui o MX50?", {"tool": "replace_coupling", "families": ["teteflex"]}),
        ("qual AEE casa com um Falk 1030G?", {"tool": "replace_coupling", "other_brand": "Falk 1030G"}),
        ("eixo da carcaça 132M", {"tool": "look_up_motor", "frame": "132M"}),
        ("key for 100mm dia", {"tool": "size_keyway", "shafts": ["100 mm"]}),
        ("chaveta 14x9 serve em qual eixo?", {"tool": "size_keyway", "key_width": "14 mm"}),
        ("qual tamanho de AEE pro britador?", {"tool": "select_coupling", "machine": "crusher"}),
        ("quais tamanhos de AEE existem?", {"tool": "look_up", "properties": ["size"]}),
        ("cota C do AEE 3,0", {"tool": "look_up", "properties": ["C"]}),
        ("que distância deixo entre os dois cubos do MX30?", {"tool": "look_up", "properties": ["gap"]}),
        ("qual o torque de um motor de 10 kW?", {"tool": "convert_torque", "unit": "N·m"}),
        ("qual graxa devo usar no AEE?", {"tool": "search_documents", "families": ["aee"]}),
        ("de que material é o parafuso do AEE 3,0?", {"tool": "search_documents"}),
    ],
)
def test_a_question_goes_to_its_tool(text, expected):
    found = understood(text)
    assert {name: found.get(name) for name in expected} == expected


def test_two_questions_get_two_answers():
    calls, _ = converse("qual a chaveta de 55 e qual o torque do mx 60?")
    assert [call.name for call in calls] == ["size_keyway", "look_up"]


def test_a_second_question_can_be_about_the_size_that_the_first_finds():
    assert understood(f"qual {PUMP} e quanto ele pesa?")["couplings"] == ["mx 45"]


@pytest.mark.parametrize(
    "text", ['chaveta para eixo de 11/2"', "MX bomba 1750, 10 ou 15 cv", f"{PUMP}, 60 horas por semana"]
)
def test_a_doubtful_value_is_asked_about_before_any_calculation(text):
    calls, answer = converse(text)
    assert (calls, answer.status) == ([], "needs_input")


def test_a_number_that_cannot_be_placed_is_named():
    _, answer = converse(f"{PUMP}, 42")
    assert "42" in answer.warnings[0]


@pytest.mark.parametrize("text", ["preço do MX45", "furo do Rotex 38", "qual rolamento uso no ventilador?"])
def test_prices_other_brands_and_other_subjects_are_declined(text):
    calls, answer = converse(text)
    assert (calls, answer.status) == ([], "not_covered")


def test_it_says_that_it_is_no_language_model():
    assert "not a language model" in converse("what can you do?")[1].text


def test_a_reverse_search_gives_the_list_that_was_asked_for_with_it():
    _, answer = converse("qual AEE pra eixo de 145 e qual graxa")
    assert "AEE 4,0" in answer.text
    assert "Alvânia" in answer.text


def test_a_size_that_fails_is_followed_by_the_selection_when_that_is_asked_for():
    calls, _ = converse("will my MX35 take 25 cv at 1750 rpm on a pump? if not which size")
    assert [call.name for call in calls] == ["check_coupling", "select_coupling"]


def test_surroundings_that_no_method_covers_are_warned_of():
    assert "imersão" in converse(f"{PUMP}, submersa em ácido")[1].warnings[0]


def test_a_count_of_things_to_buy_is_no_stray_number():
    assert converse("2 acoplamentos MX pra 2 bombas de 10 cv 1750 rpm")[1].warnings == []
