"""The rules that all families share."""

import pytest

from tests.tools.selection.drives import candidate, codes, select
from tools.errors import InvalidInput, MissingInput
from tools.selection.select import Selection

PUMP = ("10 cv", "1750 rpm", "centrifugal pump")


def factor(family, kind, *basics, **fields):
    return next(f.value for f in candidate(family, *basics, **fields).factors if f.kind == kind)


def test_with_no_family_each_is_sized_by_its_own_factors():
    result = select("", "7.5 kW", "720 rpm", "winch", hours_per_day=4, starts_per_hour=15)
    found = {c.family: (c.size, c.formula.service_factor) for c in result.candidates}
    assert found == {
        "aee": ("1.0", 1.6),
        "ac": ("200", pytest.approx(2.16)),
        "mx": ("50", pytest.approx(2.4)),
        "gtd": ("604", pytest.approx(2.2)),
        "teteflex": ("4", 1.6),
        "uniflex": (None, 1.6),
    }
    assert Selection.model_validate_json(result.model_dump_json()) == result


def test_only_the_defaults_that_a_method_uses_are_stated():
    assert codes(select("uniflex", *PUMP).assumptions) == ["electric_motor"]
    assert codes(select("ac", *PUMP, hours_per_day=8).assumptions) == ["few_starts", "electric_motor"]


@pytest.mark.parametrize(("hours", "expected"), [(8, 1.0), (8.5, 1.1), (16, 1.1), (16.1, 1.2), (None, 1.2)])
def test_a_band_includes_its_upper_end(hours, expected):
    assert factor("ac", "hours", *PUMP, hours_per_day=hours) == expected


@pytest.mark.parametrize(("cylinders", "expected"), [(None, 1.5), (3, 1.5), (4, 1.2), (6, 1.2)])
def test_an_engine_of_unknown_cylinders_takes_the_heavier_factor(cylinders, expected):
    assert factor("teteflex", "driver", *PUMP, driver="combustion_engine", cylinders=cylinders) == expected


@pytest.mark.parametrize(
    ("family", "cv", "expected"),
    [("aee", 50, 1.2), ("aee", 51, 1.4), ("gtd", 49, 1.15), ("gtd", 50, 1.25), ("teteflex", 100, 1.4)],
)
def test_a_fan_goes_by_power_over_speed(family, cv, expected):
    assert factor(family, "machine", f"{cv} cv", "1000 rpm", "fan") == expected


@pytest.mark.parametrize(
    ("family", "drive", "fields"),
    [
        ("aee", ("100 cv", "1000 rpm", "fan"), {}),
        ("ac", PUMP, {"starts_per_hour": 41}),
        ("ac", PUMP, {"driver": "steam_turbine"}),
        ("mx", PUMP, {"cylinders": 8}),
        ("uniflex", PUMP, {"cylinders": 4}),
    ],
)
def test_no_factor_is_extrapolated(family, drive, fields):
    found = candidate(family, *drive, **fields)
    assert (found.size, found.required_torque_nm, found.reason.kind) == (None, None, "consult")


def test_a_machine_in_two_classes_takes_the_heavier_and_says_so():
    result = select("mx", "10 cv", "900 rpm", "rotary kiln")
    assert result.candidates[0].factors[0].load_class == "heavy"
    assert "heavier_class" in codes(result.assumptions)


def test_a_vague_machine_is_assumed_once_for_all_families():
    result = select("", "2 cv", "1750 rpm", "bomba")
    assert all(found.size for found in result.candidates)
    assert codes(result.assumptions).count("machine_read_as") == 1


def test_a_vague_machine_of_widely_different_kinds_is_asked_about():
    assert candidate("mx", "10 cv", "1750 rpm", "compressor").reason.notice.code == "which_kind"
    assert factor("aee", "machine", "10 cv", "1750 rpm", "compressor") == 1.4


def test_an_unlisted_machine_gets_the_nearest_entries_and_no_factor():
    found = candidate("ac", "10 cv", "1750 rpm", "injetora")
    assert (found.factors, found.reason.kind) == ([], "question")
    assert found.reason.notice.values["nearest"][0] == "extruder"


def test_a_machine_factor_replaces_only_the_machines():
    assert candidate(
        "aee", "10 cv", "100 rpm", "gizmo", machine_factor=2
    ).formula.service_factor == pytest.approx(2.4)
    assert candidate("aee", "10 cv", "100 rpm", "gizmo", service_factor=2).formula.service_factor == 2


def test_the_absorbed_power_serves_only_the_lecture_families_unless_it_is_all_there_is():
    both = select("ac teteflex", *PUMP, absorbed_power="6 cv")
    assert [found.formula.power.value for found in both.candidates] == [10, 6]
    alone = select("ac", None, "1750 rpm", "pump", absorbed_power="6 cv")
    assert "absorbed_for_rated" in codes(alone.assumptions)


def test_a_torque_alone_is_sized_without_a_speed_check():
    result = select("aee", machine="chain conveyor", torque="9 kN·m", hours_per_day=8)
    assert (result.candidates[0].size, result.candidates[0].required_torque_nm) == (
        "3.5",
        pytest.approx(16200),
    )
    assert "speed_not_checked" in codes(result.warnings)


@pytest.mark.parametrize(("torque", "expected"), [("500 N·m", 702), ("900 N·m", 900)])
def test_of_a_torque_and_a_power_the_heavier_counts(torque, expected):
    assert (
        candidate("aee", "10 cv", "100 rpm", torque=torque, service_factor=1).required_torque_nm == expected
    )


def test_a_nameplate_gives_speed_and_shaft():
    result = select("aee", "60 hp", machine="pump", poles=4, motor_frame="225S/M")
    assert (result.duty.speed.value, result.duty.shafts[0].value) == (1750, 60)
    assert result.candidates[0].size == "1.5"


def test_after_a_gearbox_the_speed_is_divided_and_the_motors_shaft_is_not_there():
    duty = select("aee", "75 kW", "1780 rpm", "belt conveyor", gear_ratio=40, motor_frame="250M").duty
    assert (duty.speed.value, duty.shafts) == (44.5, [])


def test_when_nothing_fits_the_limit_is_named_and_no_size_offered():
    fast = candidate("ac", "60 cv", "3550 rpm", "centrifugal pump")
    assert (fast.size, fast.rejected.size, fast.deciding_check) == (None, "200", "speed")
    heavy = candidate("ac", "600 cv", "3550 rpm", "centrifugal pump")
    assert (heavy.size, [check.name for check in heavy.rejected.failed]) == (None, ["torque"])


def test_a_long_gap_leaves_only_the_families_with_spacers():
    result = select("", "2 cv", "1750 rpm", "pump", gap="180 mm")
    assert [found.family for found in result.candidates if found.size] == ["aee", "gtd"]


def test_all_that_is_missing_is_asked_at_once():
    with pytest.raises(MissingInput) as raised:
        select("mx")
    assert raised.value.notice.values["fields"] == ["power", "speed", "machine"]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"speed": "0 rpm"}, "not_positive"),
        ({"power": "-5 cv"}, "not_positive"),
        ({"shafts": ["0 mm"]}, "not_positive"),
        ({"hours_per_day": 30}, "too_many_hours"),
        ({"starts_per_hour": -1}, "below_zero"),
        ({"temperature": "-300 °C"}, "impossible_temperature"),
        ({"machine": "gizmo"}, "unknown_machine"),
        ({"motor_frame": "355M"}, "frame_varies_by_maker"),
    ],
)
def test_impossible_data_is_refused_by_name(fields, code):
    with pytest.raises(InvalidInput) as raised:
        select("ac", **{"power": "10 cv", "speed": "1750 rpm", "machine": "pump", **fields})
    assert raised.value.notice.code == code


@pytest.mark.parametrize("family", ["teteflex", "uniflex"])
def test_a_rotary_cylinder_goes_with_the_kilns_and_a_drum_with_the_mills(family):
    found = [candidate(family, "1 cv", "900 rpm", name) for name in ("cilindro rotativo", "tambor rotativo")]
    assert [each.factors[0].value for each in found] == [1.6, 1.8]
