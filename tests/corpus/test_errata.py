import csv

import pytest

from corpus.errata import errata, errata_at
from corpus.tables import DATA, properties, tables


def test_no_id_is_used_twice():
    files = [path.read_text(encoding="utf-8").splitlines() for path in DATA.glob("*/*errata.csv")]
    assert sum(len(list(csv.DictReader(lines))) for lines in files) == len(errata())


def test_every_erratum_points_at_something_that_exists():
    for erratum in errata().values():
        if erratum.table:
            table = tables()[erratum.table]
            assert not erratum.row or table.row(erratum.row), erratum.id
            # A column with no value to use is left out of its table.
            columns = table.columns if erratum.used else properties()
            assert not erratum.column or erratum.column in columns, erratum.id


def test_a_corrected_cell_holds_the_value_used():
    numeric = [
        e for e in errata().values() if e.row and e.column and e.used.lstrip("-").replace(".", "").isdigit()
    ]
    assert len(numeric) > 50
    for erratum in numeric:
        if erratum.id != "gtd_fit_band":  # it corrects the band's start, which the cell depends on
            cell = tables()[erratum.table].row(erratum.row).number(erratum.column)
            assert cell == float(erratum.used), erratum.id


def test_every_reason_is_a_sentence_in_each_language():
    for erratum in errata().values():
        pt, en = erratum.reason.pt, erratum.reason.en
        assert (pt != en, pt[-1], en[-1]) == (True, ".", "."), erratum.id


@pytest.mark.parametrize(
    ("table", "row", "column", "printed"),
    [
        ("aee_e6", "3.5", "length", ["110"]),
        ("aee_e6", "3.5", "mass", []),
        ("aee_hee_e2", "4.0", "length", ["262"]),
        ("gtd_ratings", "402", "radial_limit", ["Peso"]),
        ("gtd_stiffness", "602", "torsional_stiffness", ["0.445"]),
        ("gtd_stiffness", "802", "torsional_stiffness", []),
        ("mx_selection", "860/0.5", "fc_2_0", ["MX300"]),
        ("teteflex_ratings", "7", "gap", ["7 ± 2"]),
    ],
)
def test_a_cell_knows_what_was_printed_there(table, row, column, printed):
    assert [erratum.printed for erratum in errata_at(table, row, column)] == printed
