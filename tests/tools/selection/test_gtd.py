import pytest

from tests.tools.selection.drives import candidate, codes, select

PUMP = ("250 kW", "1480 rpm", "centrifugal pump")  # Ts 1,622 N·m, Ta 2,052 N·m


def test_the_application_factor_can_decide():
    found = candidate("gtd", *PUMP)
    assert (found.size, found.deciding_check) == ("806", "application_factor")


def test_the_application_factor_holds_with_the_users_own_factor():
    assert candidate("gtd", "250 kW", "1480 rpm", service_factor=1).size == "806"


def test_a_peak_is_held_to_the_transient_torque():
    assert candidate("gtd", *PUMP, peak_torque="8648 N·m").size == "806"
    assert candidate("gtd", *PUMP, peak_torque="9 kN·m").size == "808"


@pytest.mark.parametrize(
    ("fields", "size"),
    [({}, "806"), ({"key": "other"}, "808"), ({"hub": "taper"}, "806"), ({"hub": "taper_bush"}, "818")],
)
def test_the_largest_bore_follows_the_hub_and_key(fields, size):
    assert candidate("gtd", *PUMP, ["130 mm"], **fields).size == size


def test_an_inch_shaft_brings_a_warning_about_its_key():
    assert codes(select("gtd", *PUMP, ["5 in"]).warnings) == ["inch_key_lowers_bore"]


def test_above_the_unbalanced_speed_it_must_be_balanced():
    drive = ("1200 kW", "3600 rpm", "generator")
    assert codes(select("gtd", *drive).warnings) == ["needs_balancing"]
    unbalanced = candidate("gtd", *drive, balanced=False)
    assert (unbalanced.size, unbalanced.deciding_check) == (None, "speed")


def test_a_machine_in_both_tables_follows_6_0_and_names_the_size_of_6_1():
    result = select("gtd", "800 cv", "590 rpm", "ball mill")
    assert result.candidates[0].size == "814"
    assert result.warnings[0].values["coupling"].size == "818"  # 9,582 N·m × 2.5 × 1.1


def test_a_machine_in_6_1_alone_takes_the_largest_starts_factor():
    found = candidate("gtd", "55 kW", "1180 rpm", "plastic extruder", hours_per_day=8, starts_per_hour=30)
    assert [factor.value for factor in found.factors] == [2, 1, 1, 1.2]


@pytest.mark.parametrize(
    ("machine", "fields", "code"),
    [
        ("plastic extruder", {"cylinders": 6}, "general_table_is_electric"),
        ("welding generator", {"cylinders": 6}, "class_on_request"),
        ("generator", {"temperature": "86 °C"}, "temperature_beyond_table"),
        (None, {"temperature": "86 °C", "service_factor": 2}, "temperature_beyond_table"),
    ],
)
def test_where_the_catalog_says_to_consult_there_is_no_size(machine, fields, code):
    found = candidate("gtd", "55 kW", "1180 rpm", machine, **fields)
    assert (found.size, found.reason.kind, found.reason.notice.code) == (None, "consult", code)
