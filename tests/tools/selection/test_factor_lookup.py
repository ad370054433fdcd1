import pytest

from tests.tools.selection.drives import drive
from tools.errors import MissingInput, NotCovered
from tools.selection.arguments import LookUpFactor
from tools.selection.factor_lookup import look_up_factor


def look_up(families="", **fields):
    return look_up_factor(LookUpFactor(families=families.split(), **drive(**fields)))


def values(result):
    return {found.family: [factor.value for factor in found.factors] for found in result.families}


def test_a_machine_gets_every_entry_that_lists_it():
    assert values(look_up(machine="forno rotativo")) == {
        "aee": [1.6],
        "ac": [2],
        "mx": [1.5, 2],
        "gtd": [1.3, 2],
        "teteflex": [1.6],
        "uniflex": [1.6],
    }


def test_the_general_table_can_be_read_alone():
    assert values(look_up(machine="moinho de bolas", general_table=True)) == {"gtd": [2.5]}


def test_only_the_given_fields_are_read_and_a_lacking_factor_is_named():
    result = look_up("ac aee", starts_per_hour=30)
    assert (values(result), result.families[1].absent) == ({"ac": [1.3], "aee": []}, ["starts"])


def test_a_machine_with_its_hours_gets_the_whole_factor():
    assert look_up("aee", machine="overhead crane", hours_per_day=10).families[0].total == pytest.approx(1.98)


def test_a_factor_without_a_value_gives_its_table():
    table = look_up("teteflex", factor="hours").families[0].table
    assert [cell.value for cell in table] == [0.9, 1, 1.06, 1.12]


def test_an_unlisted_machine_gets_its_nearest_entries():
    found = look_up("uniflex", machine="agitator").families[0]
    assert (found.factors, found.nearest[0].row) == ([], "mixers")


def test_all_the_machines_of_all_the_catalogs_are_too_many():
    with pytest.raises(MissingInput):
        look_up()


def test_a_cell_of_table_2_comes_as_printed_and_as_corrected():
    cell = look_up(power="20 cv", speed="3500 rpm", service_factor=2.5).table_cell
    assert (cell.misprint, cell.size) == ("XM5", "45")


def test_table_2_has_only_four_speeds():
    with pytest.raises(NotCovered):
        look_up(power="20 cv", speed="1450 rpm", service_factor=2)
