"""What holds for any drive, against limits read straight from the size tables."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.families import families
from corpus.sizes import size_data
from tests.tools.selection.drives import candidate, check

each_family = pytest.mark.parametrize("family", list(families()))
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)

# Powers spread over the decades, so that every family meets both its ends.
powers = st.floats(-1, 3.5).map(lambda exponent: 10**exponent)
speeds = st.integers(20, 5000) | st.sampled_from([860, 1160, 1750, 3500])
shafts = st.lists(st.integers(10, 130), max_size=2)
machines = st.sampled_from(["centrifugal_pump", "belt_conveyor", "mixer", "winch", "overhead_crane"])
hours = st.integers(1, 24)


def passes(family, size, found, cv, rpm, bores):
    row, formula = size_data(family, size), found.formula
    rating = row.number("rated_torque")
    limits = [
        formula.torque.value <= rating,
        rpm <= row.number("max_speed"),
        all((row.optional("min_bore") or 0) <= bore <= row.number("max_bore") for bore in bores),
    ]
    if family == "gtd":
        limits.append(rating >= 1.5 * cv * 7066.39 / rpm)
    if ratio := row.optional("power_speed_ratio"):
        limits.append(cv * formula.service_factor / rpm <= ratio * (1 + 1e-9))
    if cell := found.table_cell:
        limits.append(int(size) >= int(cell.size) if cell.size else bool(bores))
    return all(limits)


@each_family
@seeded
@given(cv=powers, rpm=speeds, machine=machines, bores=shafts, hours=hours)
def test_the_choice_is_the_smallest_size_that_passes(family, cv, rpm, machine, bores, hours):
    found = candidate(
        family, f"{cv} cv", f"{rpm} rpm", machine, [f"{b} mm" for b in bores], hours_per_day=hours
    )
    passing = [size for size in families()[family].sizes() if passes(family, size, found, cv, rpm, bores)]
    assert found.size == next(iter(passing), None)


@each_family
@seeded
@given(cv=powers, more=st.floats(1, 3), rpm=speeds, machine=machines, bores=shafts)
def test_more_power_never_gives_a_smaller_size(family, cv, more, rpm, machine, bores):
    order = [*families()[family].sizes(), None]
    light, heavy = (
        candidate(family, f"{power} cv", f"{rpm} rpm", machine, [f"{b} mm" for b in bores]).size
        for power in (cv, cv * more)
    )
    assert order.index(heavy) >= order.index(light)


@each_family
@seeded
@given(cv=powers, rpm=speeds, machine=machines)
def test_other_units_give_the_same_torque(family, cv, rpm, machine):
    kilowatts = cv * 0.73549875
    torques = [
        candidate(family, power, speed, machine).required_torque_nm
        for power, speed in [
            (f"{cv} cv", f"{rpm} rpm"),
            (f"{kilowatts} kW", f"{rpm / 60} rps"),
            (f"{kilowatts / 0.74569987} hp", f"{rpm} rpm"),
        ]
    ]
    assert torques == pytest.approx([torques[0]] * 3, rel=1e-3)


@each_family
@seeded
@given(cv=powers, rpm=speeds, machine=machines, bores=shafts)
def test_a_check_passes_what_was_selected_and_fails_the_size_below(family, cv, rpm, machine, bores):
    drive = (f"{cv} cv", f"{rpm} rpm", machine, [f"{b} mm" for b in bores])
    found = candidate(family, *drive)
    if found.size:
        assert check(f"{family} {found.size}", *drive).verdict == "passes"
    if found.rejected:
        assert check(f"{family} {found.rejected.size}", *drive).verdict == "fails"
