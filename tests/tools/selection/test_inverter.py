import pytest

from tools.selection.arguments import SelectCoupling
from tools.selection.select import select_coupling

DRIVE = {
    "families": ["ac"],
    "machine": "mixer",
    "power": {"value": 40, "unit": "cv"},
    "speed": {"value": 1750, "unit": "rpm"},
}


@pytest.mark.parametrize("top", [{"top_frequency_hz": 90}, {"top_speed": {"value": 2625, "unit": "rpm"}}])
def test_the_top_speed_is_held_to_the_limit_and_leaves_the_torque_alone(top):
    """The AC 200 carries this drive, but only up to 2,000 rpm, and the larger sizes are slower still."""
    rated, fast = (select_coupling(SelectCoupling(**DRIVE, **extra)) for extra in ({}, top))
    assert fast.duty.top_speed.value == pytest.approx(1750 * 90 / 60)
    assert [result.candidates[0].size for result in (rated, fast)] == ["200", None]
    assert fast.candidates[0].required_torque_nm == rated.candidates[0].required_torque_nm
