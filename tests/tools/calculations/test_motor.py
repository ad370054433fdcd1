import pytest

from tests.tools.calculations.asking import codes, motor
from tools.errors import InvalidInput
from tools.motor import frame_shaft, poles_from_speed, speed_from_poles


@pytest.mark.parametrize(
    ("frame", "poles", "millimetres"),
    [
        ("132M", None, 38),
        ("132 m/l", None, 38),
        ("L100L", None, 28),
        ("IEC 90S", None, 24),
        ("160L-4", None, 42),
        ("71", None, 14),
        ("225S/M", 2, 55),
        ("225S/M", 4, 60),
        ("280S/M", 10, 75),
    ],
)
def test_iec_frames(frame, poles, millimetres):
    shaft = frame_shaft(frame, poles)
    assert (shaft.value, shaft.unit) == (millimetres, "mm")


@pytest.mark.parametrize(
    ("frame", "shaft", "key"),
    [
        ("56C", 5 / 8, 3 / 16),
        ("145TC", 7 / 8, 3 / 16),
        ("184T", 1 + 1 / 8, 1 / 4),
        ("215t", 1 + 3 / 8, 5 / 16),
        ("NEMA 256T", 1 + 5 / 8, 3 / 8),
        ("326T", 2 + 1 / 8, 1 / 2),
        ("326TS", 1 + 7 / 8, 1 / 2),
        ("364/5T", 2 + 3 / 8, 5 / 8),
        ("405T", 2 + 7 / 8, 3 / 4),
        ("447/9TS", 2 + 3 / 8, 5 / 8),
        ("449T", 3 + 3 / 8, 7 / 8),
    ],
)
def test_nema_frames_take_the_key_that_nema_lists(frame, shaft, key):
    found = motor(frame=frame)
    assert (found.shaft.to("in"), found.key.width) == (shaft, key)


@pytest.mark.parametrize("frame", ["143JM", "254U", "256", "145TS", "133M", "motor"])
def test_a_frame_with_another_shaft_is_not_guessed(frame):
    assert motor.problem(frame=frame).code == "frame_not_listed"


def test_large_frames_must_be_measured():
    assert motor.problem(frame="315S/M", poles=4).code == "frame_varies_by_maker"


def test_poles_are_asked_for_only_where_they_change_the_shaft():
    assert motor.problem(frame="250S/M").values == {"fields": ["poles"]}
    assert motor(frame="200L").shaft.value == 55


def test_the_nameplate_speed_tells_the_poles():
    found = motor(frame="250S/M", speed="3560 rpm")
    assert (found.poles, found.shaft.value, codes(found.assumptions)) == (2, 60, ["poles_from_speed"])


@pytest.mark.parametrize(("rpm", "poles"), [(3500, 2), (1450, 4), (1180, 6), (980, 6), (880, 8), (150, None)])
def test_poles_from_speed_on_either_mains(rpm, poles):
    assert poles_from_speed(rpm) == poles


def test_speeds_at_60_and_50_hz():
    assert [speed_from_poles(poles) for poles in (2, 4, 6, 8)] == [3500, 1750, 1160, 860]
    found = motor(poles=2, frequency_hz=50)
    assert (found.speed.value, found.synchronous_speed.value) == (pytest.approx(2916.67, abs=0.01), 3000)
    assert codes(found.assumptions) == ["motor_speed_50hz"]


@pytest.mark.parametrize(("poles", "hertz"), [(3, None), (0, None), (-4, None), (12, None), (4, 45), (4, 0)])
def test_no_speed_is_invented(poles, hertz):
    with pytest.raises(InvalidInput):
        speed_from_poles(poles, hertz)


def test_an_inch_shaft_is_written_as_a_fraction():
    assert motor.card("en", frame="256T").headline == "Frame 256T: 1 5/8″ (41.275 mm) shaft, 3/8″ × 3/8″ key"
