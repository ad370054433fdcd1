"""Acoplast GTD: Ta = Ts × Fs, with Ts = cv × 7066.39 / rpm and Fs = F1 × F2 × F3 × F4, and Fa ≥ 1.5."""

from typing import ClassVar

from corpus.machines import Machine
from corpus.tables import tables
from tools.results import Check, Reference
from tools.selection.arguments import FactorKind
from tools.selection.factors import ClassedFactors, heaviest
from tools.selection.method import Method
from tools.selection.notes import Notes
from tools.selection.results import Candidate, Factor, Refusal
from tools.selection.sizing import Size, smallest_passing
from tools.units import Quantity

CV_PER_KW = 1.359
LEAST_APPLICATION_FACTOR = Quantity(value=1.5, unit="")
BORE_WITH_OTHER_KEY = 0.9
GENERAL_TABLE = "gtd_general_factors"
RATED_CLASSES = "ABCDEF"
CLASS_OF_LARGEST_STARTS_FACTOR = "A"
HUB_TABLES = {"taper": "gtd_taper_hubs", "taper_bush": "gtd_taper_bushes"}
APPLICATION_FACTOR_RULE = Reference(source="acoplast-gtd", section="5.1.1", topic="gtd_application_factor")


class GtdFactors(ClassedFactors):
    family = "gtd"
    symbol = "Fs"
    kinds: ClassVar = {
        "machine": ("F1", "gtd_machine_classes"),
        "hours": ("F2", "gtd_hours_factors"),
        "temperature": ("F3", "gtd_temperature_factors"),
        "starts": ("F4", "gtd_starts_factors"),
    }
    class_table = "gtd_class_factors"
    smooth_drivers = ("electric_motor", "gas_turbine", "steam_turbine")

    def driver_class(self) -> str:
        driver = self.driver_type()
        if driver in self.smooth_drivers:
            return "electric"
        return "engine" if driver == "combustion_engine" else "steam_or_water"

    def entries(self, machine: Machine) -> list[Factor]:
        """Section 6.0's, or 6.1's for a machine that is there alone."""
        if classed := super().entries(machine):
            return classed
        general = general_entries(machine)
        if general and self.driver_type() != "electric_motor":
            raise Refusal("consult", "general_table_is_electric", machine=machine.id)
        return general

    def unlisted(self, machine: Machine) -> Refusal:
        self.notes.warn("class_g")
        return super().unlisted(machine)

    def starts(self) -> Factor:
        own_class = self.machine().load_class
        factor = self._starts_for(own_class or CLASS_OF_LARGEST_STARTS_FACTOR)
        if own_class or factor.value == 1:
            factor.load_class = None
        return factor

    def read_each(self, kind: FactorKind) -> list[Factor]:
        if kind != "starts" or self.duty.machine or self.has_class(self.duty.load_class):
            return super().read_each(kind)
        factors = [self._starts_for(load_class) for load_class in RATED_CLASSES]
        self.cite(factors[0])
        if len({factor.value for factor in factors}) == 1:
            return [factors[0].model_copy(update={"load_class": None})]
        return factors

    def _starts_for(self, load_class: str) -> Factor:
        factor = self.band("starts", self.starts_per_hour(), f"class_{load_class.lower()}")
        return factor.model_copy(update={"load_class": load_class})


def general_entries(machine: Machine) -> list[Factor]:
    """The entries of section 6.1 that list `machine`."""
    return [
        Factor(kind="machine", symbol="F1", value=row.number("factor"), table=GENERAL_TABLE, row=row.key)
        for row in tables()[GENERAL_TABLE].rows
        if row.key in machine.rows_in("gtd_general")
    ]


class Gtd(Method):
    factor_tables = GtdFactors
    formula_section = "6.1.2"
    torque_symbol = "Ta"
    torque_unit = "N·m"
    constants: ClassVar = {"cv": 7066.39}

    def select(self) -> Candidate:
        candidate = super().select()
        if candidate.formula:
            self.notes.references.append(APPLICATION_FACTOR_RULE)
        if candidate.size and candidate.features:
            candidate.features.max_bore = self.bore_limit(self.size(candidate.size))
        return candidate

    def in_formula_unit(self, power: Quantity) -> Quantity:
        return power if power.unit == "cv" else Quantity(value=power.to("kW") * CV_PER_KW, unit="cv")

    def load_checks(self, size: Size) -> list[Check]:
        factor = Quantity(value=size["rated_torque"].value / self.formula.nominal_torque.value, unit="")
        return [
            *super().load_checks(size),
            Check.at_least("application_factor", factor, LEAST_APPLICATION_FACTOR),
        ]

    def speed_limit(self, size: Size) -> Quantity:
        return size["unbalanced_speed" if self.duty.balanced is False else "max_speed"]

    def bore_limit(self, size: Size) -> Quantity:
        if table := HUB_TABLES.get(self.duty.hub or ""):
            bore = next(row.number("max_bore") for row in tables()[table].rows if row.key == size.key)
        else:
            bore = size["max_bore"].value * (BORE_WITH_OTHER_KEY if self.duty.key == "other" else 1)
        return Quantity(value=bore, unit="mm")

    def has_spacer(self) -> bool:
        return True

    def vet(self, size: Size) -> None:
        # The user's own factor skips the temperature table, but not its end.
        if self.duty.temperature:
            GtdFactors(self.duty, self.notes).temperature()

    def advise(self, size: Size) -> None:
        super().advise(size)
        speed, unbalanced = self.duty.fastest, size["unbalanced_speed"]
        if speed and unbalanced.value < speed.value <= size["max_speed"].value:
            self.notes.warn("needs_balancing", coupling=size.coupling, limit=unbalanced)
        by_machine = self.factors and self.factors[0].table == GtdFactors.kinds["machine"][1]
        if by_machine and self.duty.driver in (None, "electric_motor"):
            self._compare_with_general_table(size)

    def _compare_with_general_table(self, size: Size) -> None:
        general = general_entries(GtdFactors(self.duty, Notes(), self.power_speed_ratio).listed_machine())
        if not general or (factor := heaviest(general).value) <= self.factors[0].value:
            return
        stricter = Gtd(self.duty.model_copy(update={"machine_factor": factor}))
        if all(check.passed for check in stricter.load_checks(size)):
            return
        self.notes.cite(GENERAL_TABLE)
        needed = smallest_passing(self.family, None, stricter.checks)
        if needed.size:
            self.notes.warn("general_table_needs_more", factor=factor, coupling=needed.coupling)
        else:
            self.notes.warn("general_table_needs_too_much", factor=factor)

    def advise_on_temperature(self, temperature: Quantity) -> None:
        """F3 allows for it."""

    def advise_on_gap(self, size: Size, gap: Quantity) -> None:
        if gap.to("mm") not in (size["gap"].value, size["close_gap"].value):
            gaps = {"standard": size["gap"], "close": size["close_gap"]}
            self.notes.warn("special_spacer", coupling=size.coupling, gap=gap, **gaps)

    def advise_on_mounting(self, size: Size) -> None:
        duty = self.duty
        if duty.vertical:
            self.notes.warn("vertical_not_rated", families=[self.family])
        if table := HUB_TABLES.get(duty.hub or ""):
            self.notes.rest_on(table, size.key, "max_bore")
        elif duty.key == "other":
            self.notes.assume("bore_for_other_key", share=BORE_WITH_OTHER_KEY)
        elif duty.key is None and any(shaft.unit == "in" for shaft in duty.shafts):
            bore = Quantity(value=size["max_bore"].value * BORE_WITH_OTHER_KEY, unit="mm")
            self.notes.warn("inch_key_lowers_bore", coupling=size.coupling, bore=bore)
