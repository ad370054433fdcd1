"""Markdown tables, whose cells take their unit and their meaning from the headings."""

import re
from collections.abc import Iterator

_UNIT_IN_HEADING = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
_BARE_NUMBER = re.compile(r"[\s*]*[\d.,]+[\s*]*")


def with_units(text: str) -> str:
    """A table's bare numbers take the unit in their column's heading or their row's."""
    return "\n".join(f"|{'|'.join(cells)}|" if cells else line for line, cells, _ in _rows(text))


def cell_by_cell(text: str) -> str:
    r"""Each of a table's cells on a line of its own, after its headings.

    >>> cell_by_cell("|Size|Bore (mm)|Mass|\n|MX45|46|8.82 kg|").splitlines()[1:]
    ['MX45 Bore : 46 mm ', 'MX45 Mass: 8.82 kg']
    """
    lines = []
    for line, cells, headings in _rows(text):
        if not cells or cells is headings:
            lines.append(line)
            continue
        for heading, cell in zip(headings[1:], cells[1:], strict=False):
            lines.append(f"{_UNIT_IN_HEADING.sub('', f'{cells[0]} {heading}')}: {cell}")
    return "\n".join(lines)


def _rows(text: str) -> Iterator[tuple[str, list[str], list[str]]]:
    """Each line, with its cells and its table's headings if it is a row."""
    headings: list[str] = []
    for line in text.split("\n"):
        row = line.strip()
        cells = row[1:].removesuffix("|").split("|") if row.startswith("|") else []
        headings = cells and (headings or cells)
        for index, (cell, heading) in enumerate(zip(cells, headings, strict=False)):
            unit = _UNIT_IN_HEADING.search(heading) or _UNIT_IN_HEADING.search(cells[0])
            if unit and _BARE_NUMBER.fullmatch(cell):
                cells[index] = f"{cell} {unit[1]} "
        yield line, cells, headings
