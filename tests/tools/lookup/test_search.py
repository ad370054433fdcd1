import pytest

from tests.tools.lookup.asking import find, problem


def picks(*basics, **fields):
    return [(e.coupling.family, e.coupling.size) for e in find(*basics, **fields).entries if e.fits]


@pytest.mark.parametrize(
    ("family", "fields", "size"),
    [
        ("ac", {"shaft": "60 mm"}, "200"),
        ("ac", {"shaft": "65 mm"}, "200"),
        ("ac", {"shaft": "2.75 in"}, "250"),
        ("teteflex", {"shaft": "140 mm"}, "13"),
        ("gtd", {"shaft": "130 mm", "key": "other"}, "808"),
        ("gtd", {"shaft": "130 mm", "table": "gtd_taper_bushes"}, "818"),
        ("gtd", {"conditions": ["rated_torque > 12000 N·m"]}, "812"),
        ("gtd", {"conditions": ["max_torque > 20000 N·m"]}, "816"),  # by the rating, never by the peak
        ("mx", {"conditions": ["rated_torque > 160 N·m"]}, "50"),
        ("mx", {"conditions": ["mass < 5 kg"]}, "35"),
        ("mx", {"pick": "largest"}, "70"),
    ],
)
def test_a_search_picks_a_size(family, fields, size):
    assert picks(family, **fields) == [(family, size)]


def test_a_thin_shaft_rules_out_sizes_with_a_larger_pilot_bore():
    assert find("aee", shaft="20 mm").entries[0].sizes == ["1.0", "1.5"]


def test_the_lightest_comes_first_and_a_family_without_a_mass_is_owned_up_to():
    fields = {"conditions": ["rated_torque > 500 N·m"], "pick": "lightest"}
    assert picks(**fields) == [("aee", "1.0"), ("teteflex", "6"), ("mx", "70"), ("ac", "250")]
    assert [warning.code for warning in find(**fields).warnings] == ["lacks_misprinted"]


def test_where_none_fits_the_nearest_miss_is_given():
    [entry] = find("ac", shaft="100 mm").entries
    assert (entry.coupling.size, entry.fits) == ("300", False)


def test_a_named_size_gets_a_verdict():
    assert picks("mx 45, mx 60", shaft="50 mm") == [("mx", "60")]


def test_a_shaft_that_only_the_rigid_hub_takes_is_told_so():
    [warning] = find("aee", shaft="300 mm").warnings
    assert (warning.code, warning.values["bore"].value) == ("fits_rigid_hub", 340)


def test_an_angle_is_searched_across_catalogs_that_print_it_in_other_units():
    assert {family for family, _ in picks(conditions=["angular_limit > 1.2 °"])} == {"aee", "ac", "mx"}


@pytest.mark.parametrize("relation", "<>")
@pytest.mark.parametrize(("celsius", "fits"), [(100, False), (60, True), (-10, True), (-30, False)])
def test_a_working_temperature_must_lie_in_the_range(relation, celsius, fits):
    assert bool(picks("mx 45", conditions=[f"working_temperature {relation} {celsius} °C"])) is fits


def test_a_limit_in_the_wrong_unit_is_asked_about():
    assert problem("mx", conditions=["mass > 5 rpm"]).code == "wrong_unit"


def test_a_check_that_cannot_be_made_gives_no_verdict_unless_another_fails():
    unknown = {"conditions": ["bolts > 6"]}
    assert find("mx 45", shaft="40 mm", **unknown).entries[0].checks == []
    assert not find("mx 45", shaft="50 mm", **unknown).entries[0].fits
