import pytest

from assistant.guard.arguments import argument_faults
from assistant.guard.evidence import Evidence
from assistant.reading.language import detect_language
from assistant.reply import ToolCall
from tests.assistant.guard.situations import SITUATIONS, play, with_quantities
from tests.assistant.llm.chat import quotation
from tests.assistant.llm.wire import call


def faults(message, tool="select_coupling", **arguments):
    """With no help from the offline model's reading."""
    evidence = Evidence(message, detect_language(message), (), (), ())
    return argument_faults(ToolCall(name=tool, arguments=with_quantities(arguments), result={}), evidence)


@pytest.mark.parametrize(
    ("message", "arguments"),
    [
        ("motor de vinte e cinco cavalos", {"power": "25 cv"}),
        ("motor de sete cavalos e meio", {"power": "7.5 cv"}),
        ('a 7 1/2 hp motor with a 1 5/8" shaft', {"power": "7.5 hp", "shafts": ["1.625 in"]}),
        ("motor de 1.750 rpm, eixos de 42 e 38", {"speed": "1750 rpm", "shafts": ["42 mm", "38 mm"]}),
        ("it runs two 8-hour shifts", {"hours_per_day": 16}),
        ("roda em três turnos", {"hours_per_day": 24}),
        ("dois turnos de 6 horas", {"hours_per_day": 12}),
        ("trabalha das 7h às 17h30", {"hours_per_day": 10.5}),
        ("it runs from 6 am to 6 pm", {"hours_per_day": 12}),
        ("it runs round-the-clock", {"hours_per_day": 24}),
        ("the pump runs 24/7", {"hours_per_day": 24}),
        ("liga a cada 10 minutos", {"starts_per_hour": 6}),
        ("48 partidas por dia em 8 horas", {"starts_per_hour": 6}),
        (
            "motor de 4 polos, redutor 1:40, a 50 graus",
            {"poles": 4, "gear_ratio": 40, "temperature": "50 °C"},
        ),
        ("para uma bomba centrifuga", {"machine": "centrifugal pump"}),
        ("para uma ponte rolante", {"machine": "ponte_rolante"}),
    ],
)
def test_what_the_user_said_is_accepted_in_any_form(message, arguments):
    assert faults(message, **arguments) == []


@pytest.mark.parametrize(
    "arguments",
    [
        {"shafts": ["48 mm"]},
        {"shafts": ["30 mm"]},
        {"shafts": ["50.8 mm"]},
        {"power": "30 cv"},
        {"power": "40.8 cv"},
        {"power": "300 kW"},
        {"speed": "1800 rpm"},
        {"torque": "163.7 N·m"},
        {"service_factor": 1.5},
        {"hours_per_day": 24},
        {"hours_per_day": 30},
        {"machine": "ventilador"},
        {"motor_frame": "200L"},
        {"load_class": "light"},
    ],
)
def test_an_invented_converted_or_relabelled_value_is_refused_by_name(arguments):
    (fault,) = faults('britador, 30 kW, 1750 rpm, dois turnos, eixo de 2"', **arguments)
    assert fault.startswith(*arguments)


def test_the_looser_phase_and_the_size_are_not_the_models_to_choose():
    arguments = {"coupling": {"family": "aee", "size": "4.5"}, "radial": "0.8 mm", "phase": "operation"}
    assert not faults(
        "AEE 4,5 rodando com 0,8 mm de radial", "check_misalignment", angular="0 °", **arguments
    )
    assert faults("AEE 4,5 com 0,8 mm de radial", "check_misalignment", **arguments)
    assert faults("AEE 3,5 rodando com 0,8 mm de radial", "check_misalignment", **arguments)


def test_a_refused_call_is_not_run_and_can_be_put_right(chat):
    torque = SITUATIONS["torque"]
    converted = call("convert_torque", **with_quantities({"power": "29.4 kW", "speed": "1770 rpm"}))
    reply = chat.ask(torque.user, converted, torque.calls, "Dá 158,7 N·m.")
    assert "power = 29.4 kW is not what the user gave" in chat.server.requests[1]["messages"][-1]["content"]
    assert (reply.fell_back, len(reply.tool_calls), reply.usage.guard_interventions) == (False, 1, 1)


def test_a_model_that_insists_on_an_invented_value_is_replaced(chat):
    reply = chat.ask("torque de 30 kW a 1500 rpm", call("convert_torque", power="30 cv", speed="1500 rpm"))
    assert (reply.fell_back, reply.usage.model_calls) == (True, 2)
    assert "191 N·m" in reply.answer


def test_a_value_may_come_from_a_look_up(chat):
    play(chat, "frame", "O eixo é de 38 mm.")
    reply = chat.ask("e o rasgo no cubo?", call("size_keyway", shafts=["38 mm"]), "Tem 3,3 mm de fundo.")
    assert (reply.fell_back, reply.usage.guard_interventions) == (False, 0)


def test_a_value_may_not_come_from_a_passage(chat):
    chat.passages = [quotation("O eixo da P-7 tem 65 mm.")]
    search = call("search_documents", query="eixo da P-7")
    chat.ask("qual a chaveta da bomba P-7?", search, call("size_keyway", shafts=["65 mm"]))
    assert "shafts = 65 mm is not" in chat.told()
