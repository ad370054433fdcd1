"""The lines of working that a selection, a check and a replacement share."""

import math

from assistant.reply import Bar, Fact
from assistant.wording.cards import bar
from assistant.wording.speaker import Speaker
from corpus.tables import Row, Table, tables
from tools.results import Check, Coupling
from tools.selection.duty import Duty
from tools.selection.mx_table import TableCell
from tools.selection.results import Candidate, Factor, Formula, Reason
from tools.units import Quantity

BANDED = ("hours", "starts", "temperature")


def fact(label: str, value: str, say: Speaker) -> Fact:
    return Fact(label=say(f"selection_label.{label}"), value=value)


def understood(duty: Duty, say: Speaker) -> str:
    """All that was taken from the question, so that a misreading is seen at once."""
    said = {field: value for field, value in duty if value is not None and value != []}
    parts = []
    for field, value in said.items():
        if field == "shafts" and len(value) == 1:
            parts.append(say("duty.shaft", value=value))
        elif isinstance(value, bool):
            parts.append(say(f"duty.{field}_{str(value).lower()}"))
        else:
            parts.append(say(f"duty.{field}", value=value))
    return ", ".join(parts)


def working(candidate: Candidate, duty: Duty, say: Speaker) -> list[Fact]:
    formula = candidate.formula
    if formula is None:
        return []
    facts = []
    if candidate.factors or duty.service_factor:
        facts.append(fact("factor", _factor_line(candidate.factors, formula, say), say))
    facts.append(fact("torque", _torque_line(formula, duty, say), say))
    if candidate.table_cell:
        facts.append(fact("table", _table_line(candidate.table_cell, say), say))
    return facts


def _factor_line(factors: list[Factor], formula: Formula, say: Speaker) -> str:
    values = {"symbol": formula.factor_symbol, "product": formula.factor_product}
    if not factors:
        line = say("selection.own_factor", **values)
    elif len(factors) == 1:
        line = say("selection.one_factor", basis=basis(factors[0], say), **values)
    else:
        symbols = " × ".join(factor.symbol for factor in factors)
        terms = " × ".join(f"{say.number(factor.value)} ({basis(factor, say)})" for factor in factors)
        line = say("selection.product", symbols=symbols, terms=terms, **values)
    if formula.service_factor > formula.factor_product:
        return say("selection.raised", line=line, least=formula.service_factor)
    return line


def basis(factor: Factor, say: Speaker) -> str:
    """What a factor was read for: a band, or a table's entry with its load class."""
    if factor.table is None:
        return say("selection.as_given")
    if factor.row == factor.load_class:  # the user named the class
        return say(f"load_class.{factor.load_class}")
    table = tables()[factor.table]
    row = next(row for row in table.rows if row.key == factor.row)
    text = band(factor.kind, table, row, say) if factor.kind in BANDED else row.text(f"name_{say.language}")
    return f"{text}, {say(f'load_class.{factor.load_class}')}" if factor.load_class else text


def band(kind: str, table: Table, row: Row, say: Speaker) -> str:
    place, end = table.rows.index(row), float(row.key)
    if place == 0:
        return say("band.first", end=end, unit=kind)
    start = float(table.rows[place - 1].key)
    return say("band.last" if math.isinf(end) else "band.between", start=start, end=end, unit=kind)


def _torque_line(formula: Formula, duty: Duty, say: Speaker) -> str:
    values = {**dict(formula), "speed": duty.speed, "torque": with_newton_metres(formula.torque, say)}
    if formula.power is None:
        return say("selection.from_torque", **values)
    return say("selection.from_ts" if formula.symbol == "Ta" else "selection.from_power", **values)


def with_newton_metres(torque: Quantity, say: Speaker) -> str:
    if torque.unit == "N·m":
        return say.quantity(torque)
    return f"{say.quantity(torque)} ({say.quantity(torque.as_unit('N·m'))})"


def _table_line(cell: TableCell, say: Speaker) -> str:
    listed = Coupling(family="mx", size=cell.size)
    return say("selection.table_size" if cell.size else "selection.table_dash", listed=listed, **dict(cell))


def checks_line(checks: list[Check], say: Speaker) -> str:
    return "; ".join(f"{item.label} {item.text} {'✓' if item.passed else '✗'}" for item in bars(checks, say))


def bars(checks: list[Check], say: Speaker) -> list[Bar]:
    drawn = [bar(check, say) for check in checks]
    for check, item in zip(checks, drawn, strict=True):
        if check.name == "motor_table":
            item.text = say("selection.table_asks", listed=_listed_size(check))
        elif check.name in ("application_factor", "min_bore", "spacer_gap"):
            item.text = say("selection.at_least", value=check.value, limit=check.limit)
    return drawn


def _listed_size(check: Check) -> Coupling:
    return Coupling(family="mx", size=f"{check.limit.value:g}")


def shortfalls(checks: list[Check], say: Speaker) -> str:
    """What a size lacks, as the rest of a sentence that begins with its name."""
    names = {check.name for check in checks}
    # Each of these only repeats the torque when that fails too.
    repeats = {"application_factor", "power_speed_ratio", "motor_table"} if "torque" in names else set()
    return say.join(
        [
            say(f"falls_short.{check.name}", value=check.value, limit=check.limit, listed=_listed_size(check))
            for check in checks
            if check.name not in repeats
        ]
    )


def why_none(candidate: Candidate, say: Speaker) -> str:
    """Why a family has no size, as a sentence's lower-case tail."""
    if candidate.reason:
        return reason_text(candidate.reason, say)
    assert candidate.rejected, "a family without a size has a reason or a rejected size"
    trial = candidate.rejected
    if trial.too_small:
        return say("selection.largest_falls_short", lacks=shortfalls(trial.failed[:1], say))
    rejected = Coupling(family=candidate.family, size=trial.size)
    return say("selection.big_enough_falls_short", coupling=rejected, lacks=shortfalls(trial.failed, say))


def reason_text(reason: Reason, say: Speaker) -> str:
    return say.notice(reason.notice, "dropped")


def margin_text(margin: float | None, checks: list[Check], say: Speaker) -> str:
    """Says so where the application factor, and not the torque beside it, is what limits the load."""
    used = {check.name: check.used or 0 for check in checks}
    text = say.quantity(percent(margin or 0))
    by_factor = used.get("application_factor", 0) > used["torque"]
    return say("selection.margin_by_factor", margin=text) if by_factor else text


def percent(share: float) -> Quantity:
    """Rounded towards zero for a margin and away from it for an overload, so that neither flatters."""
    return Quantity(value=abs(math.floor(share * 100 + 1e-6)), unit="%")
