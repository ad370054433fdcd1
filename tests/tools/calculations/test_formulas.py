import math
from typing import get_args

import pytest

from tests.tools.calculations.asking import codes, formula
from tools.formulas.apply import FORMULAS, ApplyFormula
from tools.formulas.arguments import FormulaName

BELLOWS = {"peak_torque": "40 Nm", "shock_factor": 2, "motor_inertia": "40 kg.cm2"}
FLANGE = {"torque": "2000 Nm", "bolts": 6, "friction": 0.15}

WORKED = [
    ("hirth_stress", {"torque": "1200 Nm", "diameter": "80 mm", "inner_diameter": "4 cm"}, 12.7324, "MPa"),
    ("hirth_stress", {"torque": "1200 Nm", "diameter": "80 mm"}, 1.2e6 * 16 / math.pi / 80**3, "MPa"),
    ("hirth_preload", {"torque": "500 Nm", "radius": "40 mm"}, 14433.8, "N"),
    ("hirth_preload", {"torque": "500 Nm", "diameter": "100 mm", "inner_diameter": "60 mm"}, 14433.8, "N"),
    (
        "hirth_preload",
        {"power": "50 kW", "speed": "954.93 rpm", "radius": "4 cm", "unit": "kN"},
        14.4338,
        "kN",
    ),
    ("flange_bolt_force", {**FLANGE, "diameter": "160 mm"}, 27777.8, "N"),
    ("flange_bolt_force", {**FLANGE, "radius": "80 mm"}, 27777.8, "N"),
    ("stieber_torque", {"diameter": "50 mm", "length": "8 cm"}, 26000, "kgf·cm"),
    ("stieber_torque", {"diameter": "5 cm", "length": "8 cm", "unit": "Nm"}, 260 * 9.80665, "N·m"),
    ("bellows_peak", {"peak_torque": "18 Nm"}, 27, "N·m"),
    ("bellows_peak", {"torque": "18 Nm"}, 27, "N·m"),
    ("bellows_acceleration", {**BELLOWS, "load_inertia": "0.006 kg.m2"}, 48, "N·m"),
    ("bellows_acceleration", {**BELLOWS, "load_inertia": "0.024 kgf.m2"}, 48, "N·m"),
    ("nominal_torque", {"power": "10 cv", "speed": "1750 rpm"}, 409.257, "kgf·cm"),
    ("shock_ratio", {"peak_torque": "30 kgfm", "torque": "98.0665 Nm"}, 3, ""),
    ("spacer_stiffness", {"coupling": "gtd 810", "length": "0.5 m"}, 1.69454, "MN·m/rad"),
    ("spacer_stiffness", {"coupling": "gtd 810", "gap": "640 mm"}, 1.69454, "MN·m/rad"),
    ("spacer_stiffness", {"coupling": "gtd 810", "length": "0 m"}, 2.721, "MN·m/rad"),
    (
        "application_factor",
        {"coupling": "gtd 818", "power": "2500 kW", "speed": "1180 rpm"},
        32945 / 20345.81,
        "",
    ),
    ("peripheral_speed", {"coupling": "teteflex 9", "speed": "2450 rpm"}, 28.8634, "m/s"),
    ("peripheral_speed", {"coupling": "aee 1,0 E2C2", "speed": "6000 rpm"}, math.pi * 11.6, "m/s"),
    ("inertia_conversion", {"inertia": "0.8 kgf.m2"}, 0.2, "kg·m²"),
    ("inertia_conversion", {"inertia": "0.2 kg.m2"}, 0.8, "kgf·m²"),
    ("inertia_conversion", {"inertia": "0.8 kg.m2", "unit": "kg.m2"}, 0.2, "kg·m²"),
    ("inertia_conversion", {"coupling": "mx 60"}, 0.48, "kgf·m²"),
    ("axial_force", {"coupling": "gtd 806"}, 2786, "N"),
    ("axial_force", {"coupling": "gtd 806", "length": "1.5 mm"}, 1065.9, "N"),
]


@pytest.mark.parametrize(("name", "inputs", "value", "unit"), WORKED)
def test_worked_by_hand(name, inputs, value, unit):
    result = formula(formula=name, **inputs)
    assert (result.value.value, result.value.unit) == (pytest.approx(value, rel=1e-5), unit)
    for language in ("pt", "en"):
        card = formula.card(language, formula=name, **inputs)
        assert unit in card.headline
        assert card.citations


def test_the_registry_names_every_formula_and_only_real_inputs():
    assert set(FORMULAS) == set(get_args(FormulaName)) == {name for name, *_ in WORKED}
    inputs = {name for entry in FORMULAS.values() for name in (*entry.needs, *entry.optional)}
    assert inputs == set(ApplyFormula.model_fields) - {"formula", "unit"}


@pytest.mark.parametrize("name", FORMULAS)
def test_with_no_inputs_the_formula_is_stated_and_its_values_invited(name):
    card = formula.card("en", formula=name)
    assert formula(formula=name).value is None
    assert card.lines[-1].startswith("Give me the ")
    assert len(card.citations) == 1


@pytest.mark.parametrize(
    ("name", "inputs", "fields"),
    [
        ("flange_bolt_force", {"bolts": 6}, ["torque", "diameter", "friction"]),
        ("hirth_preload", {"power": "5 cv", "diameter": "80 mm"}, ["speed", "radius"]),
        ("spacer_stiffness", {"length": "1 m"}, ["coupling"]),
        ("spacer_stiffness", {"coupling": "gtd", "length": "1 m"}, ["size"]),
        ("peripheral_speed", {"coupling": "mx", "speed": "3000 rpm"}, ["size"]),
    ],
)
def test_all_that_is_missing_is_asked_at_once(name, inputs, fields):
    assert formula.problem(formula=name, **inputs).values == {"fields": fields}


@pytest.mark.parametrize(
    ("inputs", "finding"),
    [
        ({"coupling": "mx 60", "speed": "2200 rpm"}, "balance_rim"),
        ({"coupling": "teteflex 9", "speed": "2200 rpm"}, "rim_is_slow"),
        ({"coupling": "mx", "diameter": "300 mm", "speed": "2200 rpm"}, "balance_rim"),
        ({"coupling": "gtd 806", "speed": "3200 rpm"}, "speed_is_low"),
        ({"coupling": "gtd 806", "speed": "3201 rpm"}, "balance_speed"),
        ({"coupling": "ac 100", "speed": "3000 rpm"}, "no_balancing_rule"),
    ],
)
def test_balancing_advice_is_each_catalogs_own(inputs, finding):
    assert formula(formula="peripheral_speed", **inputs).finding == finding


def test_a_speed_past_the_sizes_limit_is_pointed_out():
    assert codes(formula(formula="peripheral_speed", coupling="mx 60", speed="3500 rpm").warnings) == [
        "above_top_speed"
    ]


def test_an_application_factor_below_the_minimum_fails():
    assert (
        formula(formula="application_factor", coupling="gtd 816", torque="20000 Nm").finding
        == "factor_too_low"
    )


def test_a_doubtful_stiffness_carries_its_doubt():
    errata = formula(formula="spacer_stiffness", coupling="gtd 604", gap="300 mm").errata
    assert "gtd_604_torsional_stiffness" in {erratum.id for erratum in errata}


@pytest.mark.parametrize(
    ("name", "inputs", "status"),
    [
        ("axial_force", {"coupling": "gtd 810", "length": "1.5 mm"}, "not_covered"),
        ("spacer_stiffness", {"coupling": "gtd 810", "gap": "100 mm"}, "not_covered"),
        ("spacer_stiffness", {"coupling": "mx 45", "length": "1 m"}, "not_covered"),
        ("inertia_conversion", {"coupling": "ac 100"}, "not_covered"),
        ("hirth_stress", {"torque": "9 Nm", "diameter": "40 mm", "inner_diameter": "40 mm"}, "needs_input"),
        ("flange_bolt_force", {**FLANGE, "diameter": "160 mm", "friction": 15}, "needs_input"),
        ("flange_bolt_force", {**FLANGE, "diameter": "160 mm", "bolts": 0}, "needs_input"),
    ],
)
def test_no_figure_is_given_without_grounds(name, inputs, status):
    assert formula.card("pt", formula=name, **inputs).status == status
