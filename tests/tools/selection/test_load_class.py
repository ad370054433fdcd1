import pytest

from tests.tools.selection.drives import candidate, select
from tools.selection.arguments import LookUpFactor
from tools.selection.factor_lookup import look_up_factor

DRIVE = ("10 cv", "1000 rpm")


def factors(**fields):
    return [factor.value for factor in look_up_factor(LookUpFactor(**fields)).families[0].factors]


@pytest.mark.parametrize(
    ("load_class", "family", "product"), [("D", "gtd", 1.45 * 1.12), ("heavy", "mx", 2 * 1.3)]
)
def test_a_class_stands_for_the_machine_and_picks_its_family(load_class, family, product):
    [found] = select("", *DRIVE, load_class=load_class, hours_per_day=8, starts_per_hour=30).candidates
    assert (found.family, found.formula.service_factor) == (family, pytest.approx(product))


def test_a_class_never_crosses_catalogs():
    assert candidate("aee", *DRIVE, load_class="D").reason.notice.code == "class_of_other_catalog"
    assert candidate("mx", *DRIVE, "dryer", load_class="A").factors[0].value == 2


def test_class_g_is_on_request():
    assert candidate("gtd", *DRIVE, load_class="G").reason.kind == "consult"


def test_a_class_can_be_looked_up():
    assert factors(load_class="moderate", cylinders=4) == [2]
    assert factors(load_class="C", starts_per_hour=15, factor="starts") == [1.07]


def test_gtd_starts_without_a_machine_are_given_for_every_class():
    assert factors(families=["gtd"], starts_per_hour=30) == [1.2, 1.15, 1.15, 1.12, 1.12, 1.1]
    assert factors(families=["gtd"], starts_per_hour=5) == [1]
