"""Choosing a size of type at which a sheet fits one page. The page has no script that could measure it."""

from collections.abc import Iterable, Sized
from math import ceil

from api.report.sheet import Sheet

# In points. report.css has a rule for each.
SIZES = (9, 8.5, 8, 7.5, 7, 6.5, 6)
# What A4 leaves between its margins, the header and the footer, in points, less some room for error.
WIDTH, HEIGHT = 516, 630
# In em, as report.css lays them out.
CHARACTER, LINE, ROW, HEADING, RESULT = 0.47, 1.32, 1.82, 3.1, 6.2
COLUMNS = 3


def type_size(sheet: Sheet) -> float:
    """The largest that fits, or else the smallest. Nothing is ever cut off: the rest takes a second page."""
    return next((size for size in SIZES if _height(sheet, size) * size <= HEIGHT), SIZES[-1])


def _height(sheet: Sheet, size: float) -> float:
    """An estimate, in em."""

    def wrapped(texts: Iterable[str], share_of_width: float = 1) -> float:
        return LINE * sum(ceil(len(text) * CHARACTER * size / (WIDTH * share_of_width)) for text in texts)

    tables: list[Sized] = [sheet.factors, sheet.checks, sheet.options, sheet.keyways]
    grids = [sheet.inputs, sheet.dimensions]
    pairs = sheet.working + sheet.conclusions + sheet.dropped
    sections: list[Sized] = [*tables, *grids, sheet.working, sheet.warnings, sheet.sources]

    height = RESULT + wrapped([sheet.headline], 0.5) - 2 * LINE + HEADING * sum(map(bool, sections))
    height += sum(ROW * (len(rows) + 1) for rows in tables if rows)
    for facts in grids:
        for start in range(0, len(facts), COLUMNS):
            row = facts[start : start + COLUMNS]
            height += ROW - LINE + max(wrapped([f"{fact.label}  {fact.value}"], 0.3) for fact in row)
    height += wrapped([sheet.formula, *(fact.value for fact in pairs)], 0.8) + len(pairs) * 0.3
    height += wrapped((line for option in sheet.options for line in option.working), 0.88)
    height += wrapped([*sheet.warnings, *sheet.keyway_notes, "; ".join(sheet.assumptions)], 0.96)
    return height + wrapped([" ".join(f"{source.label} {source.value}" for source in sheet.sources)])
