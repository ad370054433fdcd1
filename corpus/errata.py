"""Misprints, lost cells and doubts: what is printed, what we use, and why."""

import csv
from functools import cache

from corpus.tables import DATA, Described
from corpus.text import Bilingual


class Erratum(Described):
    """An empty `row` or `column` stands for all of them; an empty `table` for the running text."""

    id: str
    source: str
    table: str
    row: str
    column: str
    printed: str
    used: str
    reason: Bilingual


@cache
def errata() -> dict[str, Erratum]:
    found: dict[str, Erratum] = {}
    for path in sorted(DATA.glob("*/*errata.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            for line in csv.DictReader(file):
                reason = Bilingual(pt=line.pop("reason_pt"), en=line.pop("reason_en"))
                found[line["id"]] = Erratum(source=path.parent.name, reason=reason, **line)
    return found


def errata_at(table: str, row: str, column: str) -> list[Erratum]:
    """The errata that touch one cell."""
    return [
        erratum
        for erratum in errata().values()
        if erratum.table == table and erratum.row in ("", row) and erratum.column in ("", column)
    ]
