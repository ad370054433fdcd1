import pytest

from tests.tools.selection.drives import check, codes
from tools.errors import MissingInput


def test_a_pass_gives_the_margin_and_the_most_power():
    result = check("mx 45", "25 cv", "1750 rpm", "centrifugal pump")
    most = 16 * 1750 / (716.2 * 1.5)
    assert (result.verdict, result.margin, result.max_power.value) == (
        "passes",
        pytest.approx(most / 25 - 1),
        pytest.approx(most),
    )


def test_a_failure_names_its_checks_and_the_size_that_would_do():
    result = check("ac 175", "30 cv", "1750 rpm", "centrifugal pump", ["60 mm"])
    assert [item.name for item in result.checks if not item.passed] == ["torque", "max_bore"]
    assert (result.verdict, result.candidates[0].size) == ("fails", "200")


def test_gtd_capacity_keeps_its_application_factor():
    result = check("gtd 804", "100 cv", "1000 rpm", "centrifugal pump")
    assert result.max_power.value == pytest.approx(2196 / 1.5 * 1000 / 7066.39)


def test_without_a_power_it_gives_the_most_power():
    result = check("ac 200", None, "1750 rpm", "crusher", hours_per_day=8)
    assert (result.max_power.value, result.duty.power) == (pytest.approx(382 * 1750 / 7020 / 3), None)


def test_the_most_power_without_a_machine_says_that_it_has_no_factor():
    result = check("ac 200", None, "1750 rpm")
    assert result.max_power.value == pytest.approx(382 * 1750 / 7020)
    assert codes(result.warnings) == ["capacity_without_machine"]


def test_a_fan_whose_class_depends_on_its_power_needs_one():
    with pytest.raises(MissingInput):
        check("teteflex 13", None, "1000 rpm", "fan")


def test_a_limit_outside_the_checks_fails_and_a_silent_catalog_decides_nothing():
    assert check("mx 45", "5 cv", "1000 rpm", "mixer", temperature="100 °C").verdict == "fails"
    assert check("mx 45", "5 cv", "1000 rpm", "mixer", starts_per_hour=100).verdict is None
