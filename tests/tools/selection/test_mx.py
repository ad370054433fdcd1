import pytest

from corpus.tables import tables
from tests.tools.selection.drives import candidate, codes, select

RATINGS = {"20": 3, "25": 4.5, "30": 6.5, "35": 9, "45": 16, "50": 34, "60": 50, "70": 94}
CELLS = [
    (row.number("motor_speed"), row.number("motor_power"), factor, row.text(f"fc_{factor}".replace(".", "_")))
    for row in tables()["mx_selection"].rows
    for factor in (1.5, 2.0, 2.5, 3.0, 3.5)
]


def test_every_filled_cell_of_table_2_is_a_floor_under_the_formula():
    filled = [cell for cell in CELLS if cell[-1]]
    too_weak = 0
    for rpm, cv, factor, printed in filled:
        torque = 716.2 * cv * factor / rpm
        enough = [size for size, rating in RATINGS.items() if int(size) >= int(printed) and rating >= torque]
        result = select("mx", f"{cv} cv", f"{rpm} rpm", service_factor=factor)
        assert result.candidates[0].size == next(iter(enough), None), (rpm, cv, factor)
        assert ("table_below_formula" in codes(result.warnings)) == (RATINGS[printed] < torque)
        too_weak += RATINGS[printed] < torque
    assert (len(filled), too_weak) == (404, 12)


def test_no_dash_gives_a_size_without_shafts():
    dashes = [cell for cell in CELLS if not cell[-1]]
    sizes = {candidate("mx", f"{cv} cv", f"{rpm} rpm", service_factor=fc).size for rpm, cv, fc, _ in dashes}
    assert sizes == {None}


def test_stated_shafts_overrule_a_dash():
    drive = ("40 cv", "3500 rpm", "centrifugal pump")
    assert candidate("mx", *drive).reason.notice.code == "table_dash"
    assert candidate("mx", *drive, ["42 mm", "38 mm"]).size == "45"


def test_a_motor_near_a_row_takes_that_row():
    found = candidate("mx", "7.5 kW", "1760 rpm", "centrifugal pump")
    assert (found.table_cell.row, found.size, found.deciding_check) == ("1750/10", "45", "motor_table")


@pytest.mark.parametrize(
    ("speed", "fields"),
    [("1650 rpm", {}), ("1750 rpm", {"cylinders": 4}), ("3500 rpm", {"gear_ratio": 2})],
)
def test_table_2_is_only_for_a_coupling_on_an_electric_motor_of_its_speeds(speed, fields):
    found = candidate("mx", "10 cv", speed, service_factor=1.5, **fields)
    assert (found.table_cell, found.size) == (None, "35" if speed == "1650 rpm" else "30")


def test_the_factor_is_never_below_the_floor_even_when_it_is_the_users():
    formula = candidate("mx", "10 cv", "1000 rpm", service_factor=1.1).formula
    assert (formula.factor_product, formula.service_factor) == (1.1, 1.5)


def test_a_misprinted_cell_is_owned_up_to():
    result = select("mx", "20 cv", "3500 rpm", service_factor=2.5)
    assert [(erratum.printed, erratum.used) for erratum in result.errata] == [("XM5", "MX45")]


@pytest.mark.parametrize(
    ("temperature", "fits"), [("80 °C", True), ("176 °F", True), ("81 °C", False), ("-25 °C", False)]
)
def test_the_rubber_has_a_temperature_range(temperature, fits):
    assert bool(candidate("mx", "5 cv", "1000 rpm", "mixer", temperature=temperature).size) is fits


def test_balancing_is_advised_above_25_metres_a_second():
    def advised(speed):  # MX45 is 166 mm across, so 25 m/s is 2876 rpm
        return "balance_at_rim_speed" in codes(select("mx", "30 cv", speed, service_factor=2).warnings)

    assert (advised("2850 rpm"), advised("2900 rpm")) == (False, True)
