"""Wording service factors that were looked up, and a cell of MX table 2."""

from itertools import groupby

from assistant.reply import Card, Fact
from assistant.wording.cards import distinct
from assistant.wording.selection_working import BANDED, band, basis, reason_text, understood
from assistant.wording.speaker import Speaker
from corpus.families import families
from corpus.tables import properties, tables
from tools.results import Coupling
from tools.selection.factor_lookup import FactorLookup, FamilyFactors
from tools.selection.gtd import GENERAL_TABLE
from tools.selection.mx_table import TableCell
from tools.selection.results import Factor

# A table of machines is long, so only this many of them are named.
EXAMPLES_OF_A_FACTOR = 8
EXAMPLES_OF_A_CLASS = 3
LONGEST_HEADLINE = 140


def look_up_factor_card(result: FactorLookup, say: Speaker) -> Card:
    if result.table_cell:
        return _table_cell(result.table_cell, say)
    asked = understood(result.duty, say)
    if len(result.families) > 1:
        headline = say("factors.by_catalog_for" if asked else "factors.by_catalog", asked=asked)
        facts = [
            Fact(label=families()[found.family].name, value=_summary(found, say)) for found in result.families
        ]
        card = Card(headline=headline, facts=facts)
    else:
        card = _one_family(result.families[0], say)
    if all(found.nearest and not found.factors for found in result.families):
        card.status = "not_covered"
    return card


def _one_family(found: FamilyFactors, say: Speaker) -> Card:
    name, parts = families()[found.family].name, _parts(found, say)
    if found.table:
        key = "factors.product" if len(found.symbols) > 1 else "factors.single"
        headline = say(key, name=name, symbol=found.symbol, symbols=" × ".join(found.symbols))
        return Card(headline=headline, lines=parts)
    if len(whole := f"{name}: {'; '.join(parts)}") <= LONGEST_HEADLINE:
        return Card(headline=whole)
    return Card(headline=f"{name}: {parts[0]}", lines=parts[1:])


def _parts(found: FamilyFactors, say: Speaker) -> list[str]:
    parts = _values(found, found.factors, found.nearest, say)
    alone = len({cell.kind for cell in found.table}) == 1
    for _, cells in groupby(found.table, key=lambda cell: cell.kind):
        parts += _table(list(cells), found.family, alone, say)
    if found.least and any(factor.kind == "machine" for factor in found.factors + found.table):
        parts.append(say("factors.least", symbol=found.symbol, value=found.least))
    return parts


def _summary(found: FamilyFactors, say: Speaker) -> str:
    """One line, to stand among the other families'."""
    if found.total:
        return say("factors.total", symbol=found.symbol, value=found.total)
    machines = [factor for factor in found.factors if factor.kind == "machine"]
    # Section 6.1 sizes nothing that section 6.0 lists.
    machines = [factor for factor in machines if factor.table != GENERAL_TABLE] or machines
    others = [factor for factor in found.factors if factor.kind != "machine"]
    kinds = [list(group) for _, group in groupby(machines + others, key=lambda factor: factor.kind)]
    parts = [_range(group, say) for group in kinds if len(group) > 2]
    few = [factor for group in kinds if len(group) <= 2 for factor in group]
    parts += _values(found, few, found.nearest, say)
    for _, cells in groupby(found.table, key=lambda cell: cell.kind):
        parts += _table(list(cells), found.family, False, say)
    return "; ".join(parts)


def _values(found: FamilyFactors, factors: list[Factor], nearest: list[Factor], say: Speaker) -> list[str]:
    parts = [say("factors.total", symbol=found.symbol, value=found.total)] if found.total else []
    by_class = [factor for factor in factors if factor.kind == "starts" and factor.load_class]
    parts += [_factor(factor, say) for factor in factors if len(by_class) < 2 or factor not in by_class]
    if len(by_class) > 1:
        parts.append(_by_class(by_class, say))
    if nearest:
        parts.append(say("factors.not_listed", nearest=[_factor(factor, say) for factor in nearest]))
    parts += distinct(reason_text(reason, say) for reason in found.reasons)
    if found.absent:
        parts.append(say("factors.absent", kinds=found.absent))
    return parts


def _by_class(factors: list[Factor], say: Speaker) -> str:
    """One band's factor for each load class."""
    values = [f"{say.number(factor.value)} ({say(f'load_class.{factor.load_class}')})" for factor in factors]
    band = basis(factors[0].model_copy(update={"load_class": None}), say)
    return say("factors.by_class", symbol=factors[0].symbol, band=band, values=values)


def _range(factors: list[Factor], say: Speaker) -> str:
    values = [factor.value for factor in factors]
    return say("factors.range", title=_title(factors[0], say), least=min(values), most=max(values))


def _title(factor: Factor, say: Speaker) -> str:
    return say("factors.title", symbol=factor.symbol, kind=factor.kind)


def _factor(factor: Factor, say: Speaker) -> str:
    key = "factors.general" if factor.table == GENERAL_TABLE else "factors.value"
    return say(key, symbol=factor.symbol, value=factor.value, basis=basis(factor, say))


def _table(cells: list[Factor], family: str, in_full: bool, say: Speaker) -> list[str]:
    first = cells[0]
    if first.column == "factor" and first.kind != "machine":
        rows = ", ".join(f"{say.number(cell.value)} ({basis(cell, say)})" for cell in cells)
        return [f"{_title(first, say)}: {rows}"]
    if not in_full:
        return [_range(cells, say)]
    if first.column != "factor":
        return _grid(cells, _title(first, say), family, say)
    lines = []
    for value, group in groupby(cells, key=lambda cell: cell.value):
        names = _examples([basis(cell, say) for cell in group], EXAMPLES_OF_A_FACTOR)
        lines.append(f"{first.symbol} = {say.number(value)}: {names}")
    return lines


def _grid(cells: list[Factor], title: str, family: str, say: Speaker) -> list[str]:
    """A table with several columns: its headings, then a line for each row."""
    table, kind = tables()[str(cells[0].table)], cells[0].kind
    columns = list(table.columns)[1:]
    lines = [f"{title}: " + " / ".join(properties()[column].name[say.language] for column in columns)]
    for row in table.rows:
        values = [row.optional(column) for column in columns]
        figures = " / ".join(say.number(value) if value else say("factors.on_request") for value in values)
        if kind in BANDED:
            lines.append(f"{band(kind, table, row, say)}: {figures}")
            continue
        machines = tables()[f"{family}_machine_classes"].rows
        names = [line.text(f"name_{say.language}") for line in machines if line.text("load_class") == row.key]
        examples = f" ({_examples(names, EXAMPLES_OF_A_CLASS)})" if names else ""
        lines.append(f"{say(f'load_class.{row.key}')}: {figures}{examples}")
    return lines


def _examples(names: list[str], most: int) -> str:
    return ", ".join(names[:most]) + ("…" if len(names) > most else "")


def _table_cell(cell: TableCell, say: Speaker) -> Card:
    key = "factors.cell" if cell.size else "factors.cell_dash" if cell.row else "factors.cell_beyond"
    headline = say(key, listed=Coupling(family="mx", size=cell.size), **dict(cell))
    return Card(headline=headline, lines=[say("factors.cell_meaning")])
