import pytest

from tests.tools.lookup.asking import find, problem, read


def keys(**fields):
    return [entry.readings[0].row for entry in find(**fields).entries]


def test_a_shaft_picks_its_row():
    assert read(properties="bolt_circle", table="DIN 760", shaft="110 mm") == {"bolt_circle": 190}


def test_a_shaft_between_rows_gets_both_and_no_interpolation():
    assert keys(table="din_760", shaft="100 mm") == ["90", "110"]


def test_a_shaft_past_the_tables_end_is_refused():
    assert problem(table="din_115", shaft="160 mm").code == "shaft_off_table"


def test_a_property_of_one_table_finds_the_table():
    assert read(properties="spigot_diameter", shaft="70 mm") == {"spigot_diameter": 95}


@pytest.mark.parametrize(
    ("text", "pressure"),
    [
        ("bronze / aço temperado", 90),
        ("bronze com aço não temperado", 50),
        ("hardened steel on hardened steel", 150),
        ("fofo", 30),
        ("bronze_on_hard_steel", 90),
    ],
)
def test_words_pick_the_one_row_that_they_name(text, pressure):
    [entry] = find(table="sliding_pressures", rows=[text]).entries
    assert entry.readings[0].value.value == pressure


def test_a_word_of_several_rows_gives_them_all():
    assert keys(table="servo_couplings", rows=["oldham"]) == ["oldham_zero_backlash", "oldham_compliant"]


def test_a_lost_column_is_refused_with_the_reason():
    assert problem(table="servo_couplings", properties="inertia").values["erratum"] == "servo_ratings_lost"


def test_a_condition_on_what_the_table_lacks_passes_no_row():
    assert problem(table="din_115", conditions=["rated_torque > 100 N·m"]).code == "no_row_fits"


def test_an_unknown_table_is_asked_about():
    assert problem(table="prices").code == "unknown_table"
