"""The steps that the catalogs' methods have in common. Each family's module fills in its own."""

import math
from functools import cached_property
from typing import ClassVar

from corpus.families import families
from tools.formulas.equations import peripheral_speed
from tools.results import Check
from tools.selection.duty import Duty
from tools.selection.factors import Factors
from tools.selection.notes import Notes
from tools.selection.results import Candidate, Factor, Formula, Reason, Refusal
from tools.selection.sizing import Size, smallest_passing
from tools.units import Quantity

CV_PER_RPM_IN_NM = 7023.5
ORDINARY_AMBIENT_C = (0, 50)
# Where the catalogs that do count starts end their tables.
FREQUENT_STARTS = 40


class Method:
    """One catalog's way of sizing one duty."""

    factor_tables: ClassVar[type[Factors]]
    formula_section: ClassVar[str]
    torque_symbol: ClassVar[str]
    torque_unit: ClassVar[str]
    constants: ClassVar[dict[str, float]]  # power unit -> torque of one such unit at 1 rpm; first is default
    least_factor: ClassVar[float] = 0
    prefers_absorbed_power: ClassVar[bool] = False
    balancing_speed: ClassVar[float] = math.inf  # m/s at the rim, above which balancing is advised

    def __init__(self, duty: Duty, form: str | None = None) -> None:
        self.family = self.factor_tables.family
        self.duty = duty
        self.form = form
        self.notes = Notes()

    def select(self) -> Candidate:
        """The smallest size that passes, or why there is none."""
        self.notes.cite(families()[self.family].ratings(self.form).id)
        try:
            candidate = smallest_passing(self.family, self.form, self.checks)
        except Refusal as refusal:
            if refusal.reason.kind == "question":  # nothing was worked out, so nothing was assumed
                self.notes.assumptions.clear()
            return Candidate(family=self.family, form=self.form, reason=refusal.reason)
        if candidate.size and (reason := self.review(self.size(candidate.size))):
            candidate = Candidate(family=self.family, form=self.form, reason=reason)
        candidate.factors, candidate.formula = self.factors, self.formula
        candidate.required_torque_nm = self.formula.torque.to("N·m")
        return candidate

    def review(self, size: Size) -> Reason | None:
        """What rules `size` out besides its checks. The cautions are noted only for a size that will do."""
        try:
            self.vet(size)
        except Refusal as refusal:
            return refusal.reason
        size.cite(self.notes, "rated_torque", "max_speed", "max_bore")
        if all(check.passed for check in self.checks(size)):
            self.advise(size)
        return None

    def size(self, key: str) -> Size:
        return Size(self.family, key, self.form)

    # The load

    @cached_property
    def power(self) -> Quantity | None:
        """The power that goes into the formula; None where a stated torque does instead."""
        duty = self.duty
        rated, absorbed = duty.power, duty.absorbed_power
        power = (absorbed or rated) if self.prefers_absorbed_power else (rated or absorbed)
        if power is None or duty.speed is None:
            return None
        if duty.torque:
            self.notes.assume("larger_of_torque_and_power")
            if duty.torque.to("N·m") >= power.to("cv") / duty.speed.value * CV_PER_RPM_IN_NM:
                return None
        if absorbed and not self.prefers_absorbed_power:
            self.notes.assume("rated_power" if rated else "absorbed_for_rated", families=[self.family])
        return power

    @cached_property
    def power_speed_ratio(self) -> float:
        """N/n in cv per rpm, which is a torque by another name."""
        if self.power and self.duty.speed:
            return self.power.to("cv") / self.duty.speed.value
        assert self.duty.torque, "a complete duty has a torque, or a power and a speed"
        return self.duty.torque.to("N·m") / CV_PER_RPM_IN_NM

    @cached_property
    def factors(self) -> list[Factor]:
        if self.duty.service_factor:
            return []
        return self.factor_tables(self.duty, self.notes, self.power_speed_ratio).all()

    @cached_property
    def formula(self) -> Formula:
        product = self.duty.service_factor or math.prod(factor.value for factor in self.factors)
        service_factor = max(product, self.least_factor)
        power = self.power and self.in_formula_unit(self.power)
        constant = self.constants[power.unit] if power else None
        if power and constant and self.duty.speed:
            nominal = Quantity(value=power.value * constant / self.duty.speed.value, unit=self.torque_unit)
        else:
            assert self.duty.torque, "a complete duty has a torque, or a power and a speed"
            nominal = self.duty.torque.as_unit(self.torque_unit)
        return Formula(
            symbol=self.torque_symbol,
            power=power,
            constant=constant,
            nominal_torque=nominal,
            factor_symbol=self.factor_tables.symbol,
            factor_product=product,
            service_factor=service_factor,
            torque=Quantity(value=nominal.value * service_factor, unit=self.torque_unit),
        )

    def in_formula_unit(self, power: Quantity) -> Quantity:
        return power if power.unit in self.constants else power.as_unit(next(iter(self.constants)))

    # The checks

    def checks(self, size: Size) -> list[Check]:
        """All of a size's checks. Of those that fail, the first is said to decide."""
        checks = self.load_checks(size)
        if self.duty.peak_torque and (transient := size.get("transient_torque")):
            checks.append(Check.at_most("peak_torque", self.duty.peak_torque, transient))
        if self.duty.fastest:
            checks.append(Check.at_most("speed", self.duty.fastest, self.speed_limit(size)))
        if shafts := sorted(self.duty.shafts, key=lambda shaft: shaft.to("mm")):
            checks += self.bore_checks(size, shafts)
            if least := size.get("min_bore"):
                checks.append(Check.at_least("min_bore", shafts[0].as_unit("mm"), least))
        return checks

    def load_checks(self, size: Size) -> list[Check]:
        return [Check.at_most("torque", self.formula.torque, size["rated_torque"])]

    def speed_limit(self, size: Size) -> Quantity:
        return size["max_speed"]

    def bore_limit(self, size: Size) -> Quantity:
        return size["max_bore"]

    def bore_checks(self, size: Size, shafts: list[Quantity]) -> list[Check]:
        """`shafts` come thinnest first."""
        return [Check.at_most("max_bore", shafts[-1].as_unit("mm"), self.bore_limit(size))]

    # What is left to say of a size

    def vet(self, size: Size) -> None:
        """Raise a Refusal where something that no larger size would mend rules `size` out."""
        gap, length = self.duty.gap, size.get("length")
        # Past half the coupling's length, the shafts would barely enter the hubs.
        if gap and length and not self.has_spacer() and gap.to("mm") > length.value / 2:
            raise Refusal("limit", "no_spacer", gap=gap)

    def has_spacer(self) -> bool:
        return False

    def advise(self, size: Size) -> None:
        """Warn of whatever the user said that the checks did not cover."""
        duty, family = self.duty, [self.family]
        if duty.fastest is None:
            self.notes.warn("speed_not_checked")
        elif diameter := size.get("outer_diameter"):
            rim_speed = peripheral_speed(diameter.to("m"), duty.fastest.value)
            if rim_speed > self.balancing_speed:
                speeds = {"speed": round(rim_speed, 1), "limit": self.balancing_speed}
                self.notes.warn("balance_at_rim_speed", coupling=size.coupling, **speeds)
        peak, rating = duty.peak_torque, size["rated_torque"]
        if peak and not size.get("transient_torque") and peak.to(rating.unit) > rating.value:
            self.notes.warn("peak_above_rating", peak=peak, families=family)
        if (duty.starts_per_hour or 0) > FREQUENT_STARTS and "starts" not in self.factor_tables.kinds:
            self.notes.warn("starts_not_rated", starts=duty.starts_per_hour, families=family)
        if duty.temperature:
            self.advise_on_temperature(duty.temperature)
        if duty.gap:
            self.advise_on_gap(size, duty.gap)
        self.advise_on_mounting(size)

    def advise_on_temperature(self, temperature: Quantity) -> None:
        lowest, highest = ORDINARY_AMBIENT_C
        if not lowest <= temperature.to("°C") <= highest:
            self.notes.warn("temperature_not_rated", temperature=temperature, families=[self.family])

    def advise_on_gap(self, size: Size, gap: Quantity) -> None:
        own, play = size.get("gap"), size.get("axial_limit")
        if own is None:
            self.notes.warn("gap_not_given", families=[self.family])
        elif abs(gap.to("mm") - own.value) > (play.value if play else 0):
            self.notes.warn("other_gap", coupling=size.coupling, own=own)

    def advise_on_mounting(self, size: Size) -> None:
        if self.duty.hub not in (None, "parallel"):
            self.notes.warn("parallel_bores_only", families=[self.family])
