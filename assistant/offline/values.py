"""From quantities with roles to one value for each role, or a doubt that only the user can settle."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from assistant.offline.roles import Placed
from assistant.offline.schedule import HOURS_IN_A_DAY
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import roles
from tools.units import Quantity

SAME_WITHIN = 0.04  # a nameplate gives one power in two units, each rounded
HOURS_IN_A_SHIFT = 8
FASTEST_INPUT = 8000  # rpm
LARGEST_MOTOR_FACTOR = 1.25
CHANGE_WORDS = ("para", "pra", "por", "to", "->")


@dataclass(frozen=True)
class Doubt:
    """`code` names the phrase that asks about it."""

    code: str
    role: str
    options: list[Quantity]


@dataclass
class Values:
    by_role: dict[str, list[Quantity]] = field(default_factory=dict)
    withdrawn: list[Quantity] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def settle(tags: Tags, placed: Sequence[Placed]) -> Values:
    values = Values()
    groups: dict[str, list[Placed]] = {}
    for item in placed:
        if item.role and item.role != "ignored":
            groups.setdefault(item.role, []).append(item)
    _tell_apart(tags, groups)
    for role, items in groups.items():
        kept = _current(tags, role, items)
        values.withdrawn += [item.quantity for item in items if item not in kept]
        values.by_role[role] = _chosen(role, kept, values.doubts)
    for span in tags.implied:
        role, _, value = span.meanings[0].partition("=")
        if not tags.is_negated(span.start) and not (role == "hours" and "shifts" in groups):
            values.by_role.setdefault(
                role, [Quantity(value=float(value), unit=roles()[role].bare_unit or "")]
            )
    _daily_hours(tags, groups, values)
    _drop_motor_factor(tags, values)
    return values


def _tell_apart(tags: Tags, groups: dict[str, list[Placed]]) -> None:
    """Two speeds around a gearbox, or a motor's power beside a smaller one, need no words to say so."""
    speeds = sorted(
        _current(tags, "speed", groups.get("speed", [])), key=lambda item: item.quantity.to("rpm")
    )
    if len(speeds) == 2 and tags.cued("about.gearbox", "side.") and "output_speed" not in groups:
        groups["output_speed"], groups["speed"] = speeds[:1], speeds[1:]
    ratios, outputs = groups.get("gear_ratio"), groups.get("output_speed")
    if (
        ratios
        and outputs
        and not speeds
        and outputs[0].quantity.to("rpm") * ratios[0].quantity.value > FASTEST_INPUT
    ):
        groups["speed"] = groups.pop(
            "output_speed"
        )  # no motor is that fast, so this is the motor's own speed
    powers = sorted(_current(tags, "power", groups.get("power", [])), key=lambda item: item.quantity.to("kW"))
    if len(powers) == 2 and tags.machines and "absorbed_power" not in groups:
        smaller, larger = powers
        if larger.word and not smaller.word and not _alike(smaller.quantity, larger.quantity):
            groups["absorbed_power"], groups["power"] = [smaller], [larger]


def _current(tags: Tags, role: str, items: list[Placed]) -> list[Placed]:
    """Without the values that the user takes back: "60 rpm, not 600 rpm", "from 20 cv to 30 cv"."""
    kept = [item for item in items if not tags.is_negated(_start(item))] or items
    if roles()[role].several == "list":
        return kept
    replaced = [old for old, new in pairwise(kept) if _changes(tags, old, new)]
    return [item for item in kept if item not in replaced]


def _changes(tags: Tags, old: Placed, new: Placed) -> bool:
    between = tags.tokens[old.reading.end : new.reading.start]
    if between and len(between) <= 4 and between[0].text in CHANGE_WORDS:
        return True
    return any(span.within(old.reading.end, new.reading.start) for span in tags.cued("turn.now"))


def _start(item: Placed) -> int:
    return min(item.reading.start, item.word.start) if item.word else item.reading.start


def _chosen(role: str, items: list[Placed], doubts: list[Doubt]) -> list[Quantity]:
    quantities, several = [item.quantity for item in items], roles()[role].several
    for item in items:
        if item.reading.other is not None and item.reading.fraction:
            other = Quantity(value=item.reading.other, unit=item.quantity.unit)
            doubts.append(Doubt("which_value", role, [item.quantity, other]))
    if several == "list":
        return quantities
    first = quantities[0]
    if several == "largest":
        return [max(quantities, key=lambda q: abs(q.to(first.unit)) if q.converts_to(first.unit) else 0)]
    if several == "ask" and (others := [other for other in quantities if not _alike(first, other)]):
        doubts.append(Doubt("which_value", role, [first, *others[:3]]))
    return [first]


def _alike(one: Quantity, other: Quantity) -> bool:
    return other.converts_to(one.unit) and abs(other.to(one.unit) - one.value) <= SAME_WITHIN * abs(one.value)


def _daily_hours(tags: Tags, groups: dict[str, list[Placed]], values: Values) -> None:
    """Shifts times their length; hours in a week say nothing of the longest day."""
    hours = groups.get("hours", [])
    weekly = [item for item in hours if any(s.start == item.reading.end for s in tags.cued("word.per_week"))]
    if weekly and len(weekly) == len(hours):
        values.doubts.append(Doubt("daily_hours", "hours", [weekly[0].quantity]))
    elif weekly:
        values.by_role["hours"] = [next(item.quantity for item in hours if item not in weekly)]
    if shifts := values.by_role.pop("shifts", None):
        count, stated = shifts[0].value, [item.quantity.value for item in hours if item not in weekly]
        each = min(stated, default=HOURS_IN_A_SHIFT)
        is_total = (
            len(stated) > 1 or (each * count > HOURS_IN_A_DAY and bool(stated)) or (count == 2 and each > 12)
        )
        values.by_role["hours"] = [Quantity(value=max(stated) if is_total else each * count, unit="h")]


def _drop_motor_factor(tags: Tags, values: Values) -> None:
    """A nameplate's "FS 1,15" is the motor's overload allowance, and must not size a coupling."""
    factor = values.by_role.get("service_factor")
    is_plate = tags.cued("about.nameplate") or any(
        reading.unit in ("V", "Hz", "A") for reading in tags.readings
    )
    if (
        factor
        and factor[0].value <= LARGEST_MOTOR_FACTOR
        and (is_plate or (factor[0].value == 1.15 and tags.machines))
    ):
        del values.by_role["service_factor"]
