"""Reverse search: the sizes that take a shaft or meet conditions."""

import math
from collections.abc import Sequence

from tools.errors import InvalidInput
from tools.lookup.arguments import Condition, LookUp, Pick
from tools.lookup.columns import property_id
from tools.lookup.reader import Reader
from tools.lookup.results import Entry
from tools.lookup.subjects import Subject
from tools.results import Check
from tools.units import Quantity

# What compares sizes of different families, and the unit it is compared in.
RANKED_BY: dict[Pick, tuple[str, str]] = {
    "smallest": ("outer_diameter", "mm"),
    "largest": ("rated_torque", "N·m"),
    "lightest": ("mass", "kg"),
}


def choose_pick(arguments: LookUp) -> Pick:
    """Under upper limits alone the smallest size always fits, so the largest is the useful answer."""
    only_upper_limits = not arguments.shaft and all(
        condition.relation == "at_most" and not condition.property.startswith("min_")
        for condition in arguments.conditions
    )
    return arguments.pick or ("largest" if only_upper_limits else "smallest")


def plain_conditions(conditions: Sequence[Condition]) -> list[Condition]:
    """With ids for words. A working temperature must lie in the range, however the user put it."""
    found = []
    for condition in conditions:
        name, relation, limit = property_id(condition.property), condition.relation, condition.limit
        if name == "working_temperature" and limit.converts_to("°C"):
            hot = limit.to("°C") >= 0
            name, relation = ("max_temperature", "at_least") if hot else ("min_temperature", "at_most")
        found.append(Condition(property=name, relation=relation, limit=limit))
    return found


def criteria(arguments: LookUp) -> list[str]:
    """The properties that a look-up puts to the test."""
    return (["bore"] if arguments.shaft else []) + [condition.property for condition in arguments.conditions]


def checks(subject: Subject, arguments: LookUp, reader: Reader) -> list[Check] | None:
    """None when the tables lack a figure that a check needs, unless another check already fails."""
    conditions = list(arguments.conditions)
    if shaft := arguments.shaft:
        conditions.append(Condition(property="max_bore", relation="at_least", limit=shaft))
        if subject.find("min_bore"):
            conditions.append(Condition(property="min_bore", relation="at_most", limit=shaft))
    found = [_check(subject, condition, reader) for condition in conditions]
    made = [check for check in found if check]
    return None if len(made) < len(found) and all(check.passed for check in made) else made


def _check(subject: Subject, condition: Condition, reader: Reader) -> Check | None:
    cells = [reader.cell(subject, *column) for column in subject.find(condition.property).items()]
    compare = Check.at_most if condition.relation == "at_least" else Check.at_least
    for cell in cells:
        for value in (cell.value, cell.converted):
            if isinstance(value, Quantity) and value.converts_to(condition.limit.unit):
                return compare(cell.property, condition.limit, value)
    if cells:
        raise InvalidInput("wrong_unit", property=cells[0].property, value=condition.limit)
    return None


def search(
    families: Sequence[Sequence[Subject]], names: Sequence[str], arguments: LookUp, reader: Reader
) -> list[Entry]:
    """One entry for each family: its pick of the sizes that fit, or its nearest miss. Best first."""
    pick = choose_pick(arguments)
    ranking, unit = RANKED_BY[pick]
    needed = criteria(arguments) + ([ranking] if pick == "lightest" else [])
    shown = needed + list(names) + ([ranking] if len(families) > 1 else []) or ["data_sheet"]
    ranked = []
    for subjects in families:
        if lacking := [name for name in needed if not any(subject.find(name) for subject in subjects)]:
            reader.note_gap(subjects, lacking[0])
            continue
        tried = [(s, found) for s in subjects if (found := checks(s, arguments, reader)) is not None]
        if not tried:
            reader.note_gap(subjects[:1], needed[0])
            continue
        fitting = [(s, found) for s, found in tried if all(check.passed for check in found)]
        if not fitting:
            subject, found = min(tried, key=lambda pair: _shortfall(pair[1]))
        elif pick == "lightest":
            subject, found = min(fitting, key=lambda pair: _figure(pair[0], ranking, unit, reader))
        else:
            subject, found = fitting[0 if pick == "smallest" else -1]
        entry = Entry(
            coupling=subject.coupling,
            readings=reader.read(subject, shown if fitting else [c.name for c in found if not c.passed]),
            checks=found,
            searched=True,
            sizes=[s.key for s, _ in fitting] if found else [],
        )
        figure = _figure(subject, ranking, unit, reader)
        ranked.append(((*_shortfall(found), -figure if pick == "largest" else figure), entry))
    return [entry for _, entry in sorted(ranked, key=lambda pair: pair[0])]


def _shortfall(found: list[Check]) -> tuple[int, float]:
    failed = [math.inf if check.used is None else check.used for check in found if not check.passed]
    return len(failed), max(failed, default=0)


def _figure(subject: Subject, name: str, unit: str, reader: Reader) -> float:
    table = subject.columns.get(name)
    value = reader.cell(subject, name, table).value if table else None
    return value.to(unit) if isinstance(value, Quantity) else math.inf
