import pytest

from corpus.machines import find_machine, machines
from corpus.tables import tables

TABLES = {
    "aee": "aee_machine_factors",
    "ac": "ac_machine_factors",
    "mx": "mx_machine_classes",
    "gtd": "gtd_machine_classes",
    "gtd_general": "gtd_general_factors",
    "teteflex": "teteflex_machine_factors",
    "uniflex": "uniflex_machine_factors",
}


@pytest.mark.parametrize(("name", "table"), TABLES.items())
def test_the_vocabulary_reaches_every_row_and_no_other(name, table):
    reached = {row for machine in machines().values() for row in machine.entries.get(name, ())}
    assert sorted(reached) == sorted(row.key for row in tables()[table].rows)


def test_no_machine_names_an_unknown_table():
    assert {name for machine in machines().values() for name in machine.entries} == TABLES.keys()


def test_every_word_finds_its_own_machine():
    astray = [(word, m.id) for m in machines().values() for word in m.words if find_machine(word) != m]
    assert astray == []


def test_every_machine_has_a_neighbour_in_every_table():
    for machine in machines().values():
        near = list(machine.neighbours())
        assert all(any(other.rows_in(name) for other in near) for name in TABLES), machine.id


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ball_mill", "ball_mill"),
        ("BOMBAS CENTRÍFUGAS", "centrifugal_pump"),
        ("bomba centrifga", "centrifugal_pump"),
        ("centrífuga de açúcar", "centrifuge"),
        ("big centrifugal cooling-water pumps", "centrifugal_pump"),
        ("calandra da linha de papel", "paper_calender"),
        ("ventilador do forno rotativo", "fan"),
        ("rotary kiln fan", "fan"),
        ("bomba de pistão sem volante", "piston_pump_without_flywheel"),
        ("transportador vibratório", "vibrator"),
        ("esteira de cana", "slat_conveyor"),
        ("vertical turbine pump", "deep_well_pump"),
        ("presses", "press"),
    ],
)
def test_free_words_find_a_machine(text, expected):
    assert find_machine(text).id == expected


@pytest.mark.parametrize(
    "text", ["", "motor elétrico", "redutor", "turbina a vapor", "4 cilindros", "gearbox"]
)
def test_a_driver_is_no_driven_machine(text):
    assert find_machine(text) is None


def test_a_kind_inherits_rows_only_where_it_has_none():
    belt = machines()["belt_conveyor"]
    assert belt.rows_in("mx") == ("belt_conveyors",)
    assert machines()["chain_conveyor"].rows_in("mx") == ("conveyors",)
