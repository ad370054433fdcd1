import pytest

from tests.tools.selection.drives import drive
from tools.errors import MissingInput, NotCovered
from tools.selection.arguments import ReplaceCoupling
from tools.selection.replace import replace_coupling

MX50 = {"family": "mx", "size": "50"}  # 333 N·m, 46 mm, 3600 rpm


def replace(**fields):
    return replace_coupling(ReplaceCoupling(**fields))


def test_each_other_family_matches_rating_bore_and_speed_or_says_what_blocks():
    found = {c.family: c.size or c.deciding_check for c in replace(coupling=MX50).candidates}
    assert found == {"aee": "1.0", "ac": "speed", "gtd": "606", "teteflex": "5", "uniflex": "torque"}


def test_the_real_speed_stands_in_for_the_old_limit():
    result = replace(coupling=MX50, families=["ac"], **drive(speed="1750 rpm"))
    assert [found.size for found in result.candidates] == ["200"]


def test_an_aee_has_flange_equivalents():
    result = replace(coupling={"family": "aee", "size": "2,5"}, flange=True)
    assert result.flanges == {"falk_size": "1025G", "renold_size": "25", "zapex_size": "2.5"}


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("Falk 1030G20", "3.0"),
        ("1070 G", "7.0"),
        ("Kop-Flex H 2½", "2.5"),
        ("zapex zin 1,5", "1.5"),
        ("Renold DA45", "4.5"),
    ],
)
def test_another_brand_finds_its_aee(name, size):
    assert replace(other_brand=name).coupling.size == size


@pytest.mark.parametrize("name", ["Falk 1030T10", "Falk 1080G", "Lovejoy L100", "Omega 30", "Renold"])
def test_what_is_not_in_the_chart_gets_no_guess(name):
    with pytest.raises(NotCovered):
        replace(other_brand=name)


def test_only_aee_has_flange_equivalents():
    with pytest.raises(NotCovered):
        replace(coupling=MX50, flange=True)


def test_it_asks_which_coupling():
    with pytest.raises(MissingInput):
        replace()
