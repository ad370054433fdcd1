"""Every expected figure here is as the documents print it."""

import pytest

from tests.tools.lookup.asking import find, problem, read, values
from tools.lookup.columns import property_id


@pytest.mark.parametrize(
    ("coupling", "asked", "expected"),
    [
        ("mx MX-45", "max_bore", {"max_bore": 46}),
        ("ac 80", "rated_torque max_speed", {"rated_torque": 27, "max_speed": 3600}),
        ("aee 3,5 E4", "inertia", {"inertia": 0.475}),
        ("aee 4.5 HEE", "bolts", {"bolts": 20}),
        ("aee 3 E4", "max_bore", {"max_bore": 110, "rigid_max_bore": 140}),
        ("mx 60", "tightening_torque", {"second_tightening": 2, "third_tightening": 2.5}),
        ("gtd 820", "tightening_torque", {"tightening_torque": 75, "thread": "M12"}),
        ("gtd 806", "installation_axial_limit", {"installation_axial_limit": 0.13}),
        (
            "gtd 806",
            "installation_radial_limit",
            {"installation_radial_limit": 0.094, "printed_lateral": 2.5},
        ),
        ("teteflex D-17", "bore", {"max_bore": 220, "min_bore": 90}),
        ("teteflex 9", "gap", {"gap": 7, "axial_limit": 2}),
        ("uniflex 25L", "mass", {"mass": 8.3}),
    ],
)
def test_only_what_was_asked_is_read(coupling, asked, expected):
    assert read(coupling, asked) == expected


@pytest.mark.parametrize(
    ("coupling", "letter", "expected"),
    [
        ("teteflex 7", "D", {"outer_diameter": 170}),
        ("teteflex 7", "Ød", {"hub_diameter": 98}),
        ("teteflex 7", "d", {"hub_diameter": 98, "outer_diameter": 170}),
        ("gtd 806", "B", {"hub_diameter": 202}),
        ("gtd 806", "s3", {"gap": 140}),
        ("aee 5", "X", {"axial_travel": 37.4}),
    ],
)
def test_a_drawing_letter_finds_its_column(coupling, letter, expected):
    assert read(coupling, letter) == expected


@pytest.mark.parametrize("word", ["Furo máximo", "max bore", "max_bore", "bore capacity"])
def test_a_word_stands_for_its_property(word):
    assert property_id(word) == "max_bore"


def test_no_property_gives_the_data_sheet():
    sheet = {"rated_torque": 16, "max_speed": 3600, "max_bore": 46, "outer_diameter": 166, "length": 150}
    assert read("mx 45") == sheet | {"gap": 50, "mass": 8.82}


def test_a_comparison_lines_up_the_same_properties():
    first, second = (values(entry) for entry in find("aee 3, mx 70").entries)
    assert list(first) == list(second)
    assert (first["mass"], second["mass"]) == (43, 21.44)


def test_a_family_gives_its_range_and_the_sizes_at_its_ends():
    [low] = find("mx", "max_speed").entries[0].readings
    assert (low.value.value, low.sizes) == (3250, ["60", "70"])
    assert (low.up_to.value.value, low.up_to.sizes) == (5000, ["20", "25"])


def test_a_family_lists_its_sizes_and_forms():
    entry = find("aee", "size form").entries[0]
    assert (len(entry.sizes), len(entry.forms)) == (12, 14)


def test_all_families_fit_in_one_overview():
    result = find()
    assert ([len(entry.readings) for entry in result.entries], result.warnings) == ([4] * 6, [])


@pytest.mark.parametrize(
    ("coupling", "neighbours"), [("mx 40", ["35", "45"]), ("ac 400", ["300"]), ("aee 45", ["4.5"])]
)
def test_a_missing_size_gets_its_neighbours(coupling, neighbours):
    assert [near.size for near in problem(coupling).values["neighbours"]] == neighbours


def test_a_size_in_one_side_table_gives_that_table_with_the_doubt():
    result = find("gtd 826")
    assert {reading.table for reading in result.entries[0].readings} == {"gtd_stiffness"}
    assert "gtd_826" in [erratum.id for erratum in result.errata]


def test_a_misprint_gives_both_values():
    result = find("aee 3.5 E6", "length")
    assert values(result.entries[0]) == {"length": 210}
    assert [(erratum.printed, erratum.used) for erratum in result.errata] == [("110", "210")]


@pytest.mark.parametrize(
    ("coupling", "asked", "code"),
    [
        ("gtd 806", "mass", "lacks_misprinted"),
        ("aee 3", "transient_torque", "lacks_for_size"),
        ("aee 3 E2C2", "length", "lacks_for_form"),
        ("aee 3 E2V", "inertia", "lacks_for_form"),
        ("ac 100", "bolts", "lacks"),
        ("mx 45", "Q", "lacks_letter"),
        ("", "mass", "missing"),
    ],
)
def test_what_the_tables_lack_is_refused_with_the_reason(coupling, asked, code):
    assert problem(coupling, asked).code == code


def test_couplings_that_lack_the_same_thing_share_a_warning():
    [warning] = find("aee 3, mx 45, ac 100", "bolts").warnings
    assert [coupling.family for coupling in warning.values["couplings"]] == ["mx", "ac"]


def test_a_column_that_answers_under_another_name_is_no_gap():
    result = find("teteflex 7", "unbalanced_speed")
    assert (values(result.entries[0]), result.warnings) == ({"max_speed": 3200}, [])


@pytest.mark.parametrize(("asked", "assumed"), [("mass", ["default_form_read"]), ("rated_torque", [])])
def test_the_default_form_is_stated_only_where_forms_differ(asked, assumed):
    assert [notice.code for notice in find("aee 3", asked).assumptions] == assumed


def test_a_form_without_a_table_says_whose_ratings_it_takes():
    assert find("aee 3 E2EF", "rated_torque").assumptions[0].values == {"form": "E2EF", "other": "E4"}


def test_another_key_lowers_the_bore_of_a_parallel_hub_alone():
    assert read("gtd 806", "max_bore", key="other") == {"max_bore": 121.5}
    assert read("gtd 806", "max_bore", key="other", table="gtd_taper_bushes") == {"max_bore": 72}


def test_a_variant_borrows_ratings_but_no_other_variants_dimensions():
    assert read("gtd 402", "rated_torque", table="gtd_taper_bushes") == {"rated_torque": 33}
    assert problem("gtd 402", "dimension_e", table="gtd_taper_bushes").code == "table_lacks"


def test_a_value_is_given_in_the_wanted_unit_too():
    [reading] = find("mx 45", "rated_torque", unit="Nm").entries[0].readings
    assert reading.converted.value == pytest.approx(16 * 9.80665)


def test_the_gear_couplings_angular_limit_is_given_in_degrees_too():
    reading = find("aee 3", "angular_limit").entries[0].readings[0]
    assert (reading.value.value, reading.converted.value) == (3.99, 1.5)


def test_greases_are_those_of_the_toothed_forms():
    assert len(find("aee", "grease").entries) == 5
    assert read("aee 3 E6", "grease") == {"grease": "no_teeth"}
    assert read("mx 45", "grease_mass") == {"grease": "needs_none"}


def test_a_parts_list_leaves_out_what_the_form_has_none_of():
    assert read("aee 3 E6", "parts") == {"rigid_hubs": 2, "gaskets": 1}
    assert read("aee 3 E6", "o_rings") == {"o_rings": 0}
