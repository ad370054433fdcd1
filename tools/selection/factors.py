"""Reading service factors from a catalog's tables."""

from itertools import islice
from typing import ClassVar

from corpus.machines import Machine, machines
from corpus.tables import Row, tables
from tools.results import fits
from tools.selection.arguments import Driver, FactorKind
from tools.selection.duty import HOURS_IN_A_DAY, Duty
from tools.selection.notes import Notes
from tools.selection.results import Factor, Refusal

DEFAULT_STARTS = 5
DEFAULT_AMBIENT_C = 75
# Where a vague word's meanings differ by this much, a guess is worth less than a question.
WIDEST_SPREAD = 2
NEAREST_OFFERED = 3


class Factors:
    """One catalog's factors for one duty. A subclass names its tables and overrides what differs."""

    family: ClassVar[str]
    symbol: ClassVar[str]  # of the product of all the factors
    # In the catalog's order: each kind of factor that it has, with its symbol and table.
    kinds: ClassVar[dict[FactorKind, tuple[str, str]]]
    smooth_drivers: ClassVar[tuple[Driver, ...]] = ("electric_motor",)  # rated as an electric motor is

    def __init__(self, duty: Duty, notes: Notes, power_speed_ratio: float | None = None) -> None:
        self.duty = duty
        self.notes = notes
        self.power_speed_ratio = power_speed_ratio  # N/n in cv per rpm, by which fans are classed

    def all(self) -> list[Factor]:
        return [self.read(kind) for kind in self.kinds]

    def read(self, kind: FactorKind) -> Factor:
        readers = {
            "machine": self.machine,
            "driver": self.driver,
            "hours": self.hours,
            "starts": self.starts,
            "temperature": self.temperature,
        }
        factor = readers[kind]()
        self.cite(factor)
        return factor

    def read_each(self, kind: FactorKind) -> list[Factor]:
        """The factor or, where it hangs on something that the user did not say, each possible one."""
        return [self.read(kind)]

    @classmethod
    def has_class(cls, load_class: str | None) -> bool:
        return False

    def cite(self, factor: Factor) -> None:
        if factor.table and factor.row:
            self.notes.rest_on(factor.table, factor.row, factor.column)

    def machine(self) -> Factor:
        if self.duty.machine_factor:
            return Factor(kind="machine", symbol=self.kinds["machine"][0], value=self.duty.machine_factor)
        if self.duty.machine is None:
            raise Refusal("question", "class_of_other_catalog", load_class=self.duty.load_class)
        machine = self.listed_machine()
        entries = self.entries(machine)
        if len({entry.value for entry in entries}) > 1:
            self.notes.assume("heavier_class", families=[self.family])
        return heaviest(entries)

    def listed_machine(self) -> Machine:
        """The duty's machine or, for a vague word with no entry of its own, its heaviest meaning."""
        machine = machines()[str(self.duty.machine)]
        self.notes.cite(self.kinds["machine"][1])
        if self.entries(machine):
            return machine
        meanings = {name: self.entries(machines()[name]) for name in machine.may_be}
        weights = {name: heaviest(entries).value for name, entries in meanings.items() if entries}
        if not weights:
            raise self.unlisted(machine)
        if max(weights.values()) >= WIDEST_SPREAD * min(weights.values()):
            raise Refusal("question", "which_kind", machine=machine.id, kinds=list(weights))
        meaning = max(weights, key=weights.__getitem__)
        if len(machine.may_be) == 1:
            self.notes.assume("machine_read_as", machine=machine.id, meaning=meaning)
        else:
            self.notes.assume("heaviest_meaning", meaning=meaning, families=[self.family])
        return machines()[meaning]

    def unlisted(self, machine: Machine) -> Refusal:
        return Refusal("question", "not_listed", machine=machine.id, nearest=list(self.nearest(machine)))

    def nearest(self, machine: Machine) -> dict[str, Factor]:
        """The most closely related machines that the catalog does list, each under another entry."""
        found: dict[str | None, tuple[str, Factor]] = {}
        # Without N/n, so that a heavy fan is not refused on the way.
        reader = type(self)(Duty(), Notes())
        for other in machine.neighbours():
            if not other.may_be and (entries := reader.entries(other)):
                found.setdefault(heaviest(entries).row, (other.id, heaviest(entries)))
        return dict(islice(found.values(), NEAREST_OFFERED))

    def entries(self, machine: Machine) -> list[Factor]:
        """Every entry that lists `machine`."""
        table = self.kinds["machine"][1]
        return [self.cell("machine", row) for row in self.rows(table, machine.rows_in(self.family))]

    def rows(self, table: str, keys: tuple[str, ...]) -> list[Row]:
        """The rows named by `keys`, less those for fans of another N/n."""
        rows = [row for row in tables()[table].rows if row.key in keys]
        ratio = self.power_speed_ratio
        matching = [row for row in rows if ratio is None or _covers(row, ratio)]
        if rows and not matching:
            raise Refusal("consult", "fan_beyond_table", ratio=ratio)
        return matching

    def driver(self) -> Factor:
        name = self.driver_class()
        return next(
            self.cell("driver", row) for row in tables()[self.kinds["driver"][1]].rows if row.key == name
        )

    def driver_type(self) -> Driver:
        if self.duty.driver is None:
            self.notes.assume("electric_motor")
        return self.duty.driver or "electric_motor"

    def driver_class(self) -> str:
        driver, cylinders = self.driver_type(), self.duty.cylinders
        if driver in self.smooth_drivers:
            return "electric"
        if driver != "combustion_engine":
            raise Refusal("consult", "driver_not_listed", driver=driver)
        if cylinders is None:
            self.notes.assume("few_cylinders")
        elif cylinders > 6:
            raise Refusal("consult", "too_many_cylinders", cylinders=cylinders)
        return "engine_4_to_6" if cylinders and cylinders >= 4 else "engine_1_to_3"

    def hours(self) -> Factor:
        if self.duty.hours_per_day is None:
            self.notes.assume("all_day", hours=HOURS_IN_A_DAY)
        return self.band("hours", self.duty.hours_per_day or HOURS_IN_A_DAY)

    def starts(self) -> Factor:
        return self.band("starts", self.starts_per_hour())

    def starts_per_hour(self) -> float:
        if self.duty.starts_per_hour is None:
            self.notes.assume("few_starts", starts=DEFAULT_STARTS)
            return DEFAULT_STARTS
        return self.duty.starts_per_hour

    def temperature(self) -> Factor:
        if self.duty.temperature is None:
            self.notes.assume("mild_ambient", celsius=DEFAULT_AMBIENT_C)
            return self.band("temperature", DEFAULT_AMBIENT_C)
        return self.band("temperature", self.duty.temperature.to("°C"))

    def band(self, kind: FactorKind, value: float, column: str = "factor") -> Factor:
        """The factor of the band that `value` falls in. A band includes its upper end."""
        table = tables()[self.kinds[kind][1]]
        for row in table.rows:
            if fits(value, float(row.key)):
                return self.cell(kind, row, column)
        self.notes.cite(table.id)
        raise Refusal("consult", f"{kind}_beyond_table", value=value, limit=float(table.rows[-1].key))

    def cell(self, kind: FactorKind, row: Row, column: str = "factor") -> Factor:
        symbol, table = self.kinds[kind]
        return Factor(
            kind=kind, symbol=symbol, value=row.number(column), table=table, row=row.key, column=column
        )


class ClassedFactors(Factors):
    """For catalogs that put a machine in a load class, and give one factor for class and driver together."""

    class_table: ClassVar[str]

    @classmethod
    def has_class(cls, load_class: str | None) -> bool:
        return tables()[cls.class_table].row(load_class or "") is not None

    def entries(self, machine: Machine) -> list[Factor]:
        table = self.kinds["machine"][1]
        return [
            self.class_factor(row.text("load_class")).model_copy(update={"table": table, "row": row.key})
            for row in self.rows(table, machine.rows_in(self.family))
        ]

    def class_factor(self, load_class: str) -> Factor:
        row, column = tables()[self.class_table].row(load_class), self.driver_class()
        value = row.optional(column) if row else None
        if value is None:
            self.notes.cite(self.class_table)
            raise Refusal("consult", "class_on_request", load_class=load_class, driver=self.driver_type())
        place = {"table": self.class_table, "row": load_class, "column": column, "load_class": load_class}
        return Factor(kind="machine", symbol=self.kinds["machine"][0], value=value, **place)

    def machine(self) -> Factor:
        if self.duty.machine_factor and self.duty.driver not in (None, *self.smooth_drivers):
            self.notes.warn("factor_must_cover_driver", families=[self.family])
        if self.has_class(self.duty.load_class) and not self.duty.machine_factor:
            return self.class_factor(str(self.duty.load_class))
        return super().machine()

    def cite(self, factor: Factor) -> None:
        super().cite(factor)
        if factor.kind == "machine" and factor.load_class:
            self.notes.rest_on(self.class_table, factor.load_class, factor.column)


def heaviest(factors: list[Factor]) -> Factor:
    return max(factors, key=lambda factor: factor.value)


def _covers(row: Row, ratio: float) -> bool:
    """Whether a row holds for this N/n. Its range reads like "[0 0.05]" or "(0.05 0.1)"; none is any."""
    interval = row.cells.get("ratio_range")
    if not isinstance(interval, str):
        return True
    low, high = map(float, interval[1:-1].split())
    above = fits(low, ratio) if interval[0] == "[" else not fits(ratio, low)
    below = fits(ratio, high) if interval[-1] == "]" else not fits(high, ratio)
    return above and below
