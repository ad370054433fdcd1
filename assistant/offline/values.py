"""From quantities with roles to one value for each role, or a doubt that only the user can settle."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from assistant.offline.roles import Placed
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import roles
from tools.motor import FREQUENCIES_HZ
from tools.selection.duty import HOURS_IN_A_DAY
from tools.units import Quantity

OF_OTHER_THINGS = ("ignored", "other_length", "process_temperature")
SAME_WITHIN = 0.04  # a nameplate gives one power in two units, each rounded
HOURS_IN_A_SHIFT = 8
FASTEST_INPUT = 8000  # rpm
LARGEST_MOTOR_FACTOR = 1.25


@dataclass(frozen=True)
class Doubt:
    """`code` names the phrase that asks about it."""

    code: str
    role: str
    options: list[Quantity]


@dataclass
class Values:
    by_role: dict[str, list[Quantity]] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)


def settle(tags: Tags, placed: Sequence[Placed]) -> Values:
    values = Values()
    groups: dict[str, list[Placed]] = {}
    for item in placed:
        if item.role and item.role not in OF_OTHER_THINGS:
            groups.setdefault(item.role, []).append(item)
    if tags.cued("about.inverter"):
        _with_inverter(groups)
    _tell_apart(tags, groups)
    for role, items in groups.items():
        values.by_role[role] = _chosen(role, items, values.doubts)
    for span in tags.implied:
        role, _, value = span.meanings[0].partition("=")
        if not tags.is_negated(span.start) and not (role == "hours" and "shifts" in groups):
            values.by_role.setdefault(
                role, [Quantity(value=float(value), unit=roles()[role].bare_unit or "")]
            )
    _daily_hours(tags, groups, values)
    _drop_motor_factor(tags, values)
    return values


def _with_inverter(groups: dict[str, list[Placed]]) -> None:
    """Of several speeds, the first is the rated one and any higher is the top. A range begins below both."""
    speeds = [item for item in groups.get("speed", []) if not item.reading.shared_unit] or groups.get(
        "speed", []
    )
    if speeds:
        groups["speed"], fastest = speeds[:1], max(speeds, key=lambda item: item.quantity.to("rpm"))
        if fastest is not speeds[0]:
            groups["top_speed"] = [fastest]
    frequencies = groups.pop("frequency", [])
    if mains := [item for item in frequencies if item.reading.value in FREQUENCIES_HZ]:
        groups["frequency"] = mains[:1]
    rated = mains[0].reading.value if mains else max(FREQUENCIES_HZ)
    if above := [item for item in frequencies if item.reading.value > rated]:
        groups["top_frequency"] = [max(above, key=lambda item: item.reading.value)]


def _tell_apart(tags: Tags, groups: dict[str, list[Placed]]) -> None:
    """Pairs that need no words: the speeds around a gearbox, a torque and its peak, a motor and its load."""

    def split(role: str, unit: str, lower: str, higher: str) -> None:
        items = sorted(groups.get(role, []), key=lambda item: item.quantity.to(unit))
        if (
            len(items) == 2
            and not _alike(items[0].quantity, items[1].quantity)
            and not ({lower, higher} - {role}) & groups.keys()
        ):
            groups[lower], groups[higher] = items[:1], items[1:]

    if tags.cued("about.gearbox", "side."):
        split("speed", "rpm", "output_speed", "speed")
    if any(token.text.startswith("max") for token in tags.tokens):
        split("torque", "N·m", "torque", "peak_torque")
    names_peak = any("peak_torque" in word.meanings for word in tags.roles)
    if names_peak and {"power", "torque"} <= groups.keys() and "peak_torque" not in groups:
        groups["peak_torque"] = groups.pop("torque")  # the power already gives the working torque
    powers = sorted(groups.get("power", []), key=lambda item: item.quantity.to("kW"))
    if (
        powers
        and powers[-1].word
        and any(0 <= powers[0].reading.start - span.end <= 1 for span in tags.machines)
    ):
        split("power", "kW", "absorbed_power", "power")
    if "speed" not in groups and {"gear_ratio", "output_speed"} <= groups.keys():
        input_speed = groups["output_speed"][0].quantity.to("rpm") * groups["gear_ratio"][0].quantity.value
        if input_speed > FASTEST_INPUT:  # no motor is that fast, so the speed given is the motor's own
            groups["speed"] = groups.pop("output_speed")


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
    hours, per_week = groups.get("hours", []), {span.start for span in tags.cued("word.per_week")}
    daily = [item.quantity for item in hours if item.reading.end not in per_week]
    weekly = [item for item in hours if item.reading.end in per_week]
    if weekly and len(weekly) == len(hours):
        values.doubts.append(Doubt("daily_hours", "hours", [weekly[0].quantity]))
    elif weekly:
        values.by_role["hours"] = daily[:1]
    if shifts := values.by_role.pop("shifts", None):
        count, stated = shifts[0].value, [quantity.value for quantity in daily]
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
