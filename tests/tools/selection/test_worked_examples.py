"""The catalogs' own examples. Where one is wrong or unfinished, the right answer is expected."""

import pytest

from tests.tools.selection.drives import candidate


def test_aee_overhead_crane():
    found = candidate("aee", "100 cv", "40 rpm", "ponte rolante", ["130 mm", "180 mm"], hours_per_day=10)
    assert (found.size, found.required_torque_nm) == ("4.5", pytest.approx(34749))


def test_ac_pump_is_decided_by_its_shafts():
    service = {"hours_per_day": 14, "starts_per_hour": 10}
    found = candidate("ac", "20 cv", "1750 rpm", "bomba centrífuga", ["55 mm", "70 mm"], **service)
    assert (found.size, found.deciding_check) == ("250", "max_bore")
    assert found.required_torque_nm == pytest.approx(127.08, abs=0.005)
    assert candidate("ac", "20 cv", "1750 rpm", "bomba centrífuga", **service).size == "175"


def test_mx_dryer_by_table_2():
    found = candidate("mx", "10 cv", "1750 rpm", "secador", hours_per_day=24, starts_per_hour=10)
    assert (found.size, found.formula.service_factor) == ("45", pytest.approx(2.88))
    assert (found.table_cell.size, found.table_cell.service_factor) == ("45", 3)


def test_mx_shredder_by_the_formula():
    found = candidate("mx", "12.5 cv", "2500 rpm", "triturador", cylinders=2, hours_per_day=15)
    assert (found.size, found.formula.service_factor, found.table_cell) == ("45", pytest.approx(3.85), None)
    assert found.formula.torque.value == pytest.approx(13.78, abs=0.01)


def test_gtd_pump_needs_818_and_not_the_printed_814():
    service = {"hours_per_day": 16, "starts_per_hour": 10, "temperature": "35 °C", "gap": "700 mm"}
    found = candidate("gtd", "2500 kW", "1180 rpm", "centrifugal pump", ["155 mm", "145 mm"], **service)
    assert found.size == "818"
    assert found.formula.nominal_torque.value == pytest.approx(20345.81, abs=0.01)
    assert found.required_torque_nm == pytest.approx(25025.35, rel=1e-3)  # the catalog rounds Fs to 1.23


def test_teteflex_mill_takes_the_effective_power():
    found = candidate(
        "teteflex", "12 cv", "150 rpm", "moinho rotativo", absorbed_power="10 cv", hours_per_day=8
    )
    assert (found.size, found.checks[1].value.value) == ("7", pytest.approx(0.12))


def test_uniflex_pump_takes_the_absorbed_power():
    found = candidate("uniflex", "10 cv", "1720 rpm", "bomba centrífuga", absorbed_power="8.6 cv")
    assert (found.size, found.checks[1].value.value) == ("20", pytest.approx(0.006))
