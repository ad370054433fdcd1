import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.tools.calculations.asking import codes, torque
from tools.units import DIMENSIONS


@pytest.mark.parametrize(
    ("inputs", "value", "unit"),
    [
        ({"power": "40 cv", "speed": "1770 rpm"}, 40 * 7023.5 / 1770, "N·m"),
        ({"power": "25 hp", "speed": "1765 rpm", "unit": "lbf.ft"}, 25 * 5252.1 / 1765, "lbf·ft"),
        ({"power": "25 cv", "speed": "1750 rpm", "unit": "kgf mm"}, 716200 * 25 / 1750, "kgf·mm"),
        ({"power": "10 kW", "poles": 6}, 10 * 9549.3 / 1160, "N·m"),
        ({"torque": "850 Nm", "speed": "420 rpm"}, 850 * 420 / 9549.3, "kW"),
        ({"torque": "60 kgfm", "speed": "300 rpm", "unit": "CV"}, 60 * 300 / 716.2, "cv"),
        ({"torque": "100 Nm", "power": "10 kW"}, 954.93, "rpm"),
        ({"torque": "34 kgfm"}, 333.426, "N·m"),
        ({"torque": "647 Nm"}, 65.9756, "kgf·m"),
        ({"power": "55 kW"}, 74.7792, "cv"),
        ({"speed": "1800 rpm", "unit": "rad/s"}, 188.496, "rad/s"),
        ({"power": "15 cv", "speed": "1750 rpm", "gear_ratio": 25}, 15 * 7023.5 / 70, "N·m"),
        ({"speed": "1750 rpm", "gear_ratio": 25}, 70, "rpm"),
        ({"torque": "10 kgfm", "gear_ratio": 5, "unit": "kgfm"}, 50, "kgf·m"),
    ],
)
def test_what_is_asked_for_is_the_answer(inputs, value, unit):
    answer = torque(**inputs).answer
    assert (answer.value, answer.unit) == (pytest.approx(value, rel=1e-4), unit)


@pytest.mark.parametrize("efficiency", [0.9, 90])
def test_losses_reduce_torque_and_power_but_not_speed(efficiency):
    driven = torque(power="10 kW", speed="1000 rpm", gear_ratio=10, efficiency=efficiency).driven
    assert [value.value for _, value in driven] == pytest.approx([859.44, 9, 100], rel=1e-4)


def test_the_power_behind_a_gearbox_is_for_the_loads_torque():
    result = torque(torque="1000 Nm", speed="1000 rpm", gear_ratio=10, efficiency=80, unit="kW")
    assert result.answer.value == pytest.approx(1000 * 100 / 9549.3 / 0.8, rel=1e-4)
    assert codes(result.assumptions) == ["torque_at_output"]


def test_a_service_factor_is_shown_beside_the_plain_torque():
    headline = torque.card("pt", power="10 kW", speed="955 rpm", service_factor=2).headline
    assert headline == "Torque: 99,99 N·m (10,2 kgf·m); com fator de serviço 2: 200 N·m"


def test_three_values_are_checked_against_each_other():
    assert codes(torque(power="2.2 kW", speed="70 rpm", torque="1100 Nm").warnings) == ["three_disagree"]
    assert torque(power="2.2 kW", speed="70 rpm", torque="300 Nm").warnings == []


def test_a_conversion_shows_its_exact_factor():
    assert torque.card("pt", torque="34 kgfm").lines == ["1 kgf·m = 9,80665 N·m"]


@pytest.mark.parametrize(
    ("inputs", "fields"),
    [
        ({"power": "10 cv", "unit": "Nm"}, ["speed"]),
        ({"torque": "10 Nm", "unit": "kW"}, ["speed"]),
        ({"speed": "1750 rpm"}, ["power_alone"]),
        ({}, ["power_alone", "speed"]),
    ],
)
def test_what_is_missing_is_asked_for(inputs, fields):
    assert torque.problem(**inputs).values == {"fields": fields}


@pytest.mark.parametrize(
    ("fault", "named"),
    [({"speed": "0 rpm"}, "0 rpm"), ({"efficiency": 120}, "120 %"), ({"unit": "furlong"}, "furlong")],
)
def test_an_impossible_value_is_named(fault, named):
    card = torque.card("en", **{"power": "10 cv", "speed": "100 rpm"} | fault)
    assert card.status == "needs_input"
    assert named in card.headline


@settings(derandomize=True, max_examples=50, deadline=None)
@given(
    power=st.floats(0.01, 1e4),
    speed=st.floats(0.1, 3e4),
    power_unit=st.sampled_from(list(DIMENSIONS["power"])),
    torque_unit=st.sampled_from(list(DIMENSIONS["torque"])),
)
def test_the_torque_gives_back_the_power(power, speed, power_unit, torque_unit):
    there = torque(power=f"{power} {power_unit}", speed=f"{speed} rpm", unit=torque_unit).answer
    back = torque(torque=there.model_dump(), speed=f"{speed} rpm", unit=power_unit).answer
    assert back.value == pytest.approx(power)


def test_a_named_catalog_lends_its_own_constant():
    result = torque(power="700 cv", speed="1490 rpm", family="gtd")
    assert result.answer.value == pytest.approx(700 * 7066.39 / 1490)
    assert [reference.source for reference in result.references] == ["acoplast-gtd"]
