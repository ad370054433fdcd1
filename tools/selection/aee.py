"""Acionac AEE: Mt = N × C / n × Ft, with Ft = F1 × F2 × F3, in any of its forms."""

from typing import ClassVar

from corpus.families import families
from corpus.tables import tables
from tools.results import Check
from tools.selection.duty import Duty
from tools.selection.factors import Factors
from tools.selection.method import Method
from tools.selection.results import Refusal
from tools.selection.sizing import Size
from tools.units import Quantity

STANDARD_FORM = "E2"
SPACER_FORM = "HEE E2"
SPACER_FORMS = (SPACER_FORM, "HEE E4")
FLOATING_SHAFT_FORM = "E2EF"
RIGID_FORM = "E6"
VERTICAL_TWINS = {"E2": "E2V", "E4": "E4V"}


class AeeFactors(Factors):
    family = "aee"
    symbol = "Ft"
    kinds: ClassVar = {
        "driver": ("F1", "aee_driver_factors"),
        "hours": ("F2", "aee_hours_factors"),
        "machine": ("F3", "aee_machine_factors"),
    }


class Aee(Method):
    factor_tables = AeeFactors
    formula_section = "Seleção detalhada"
    torque_symbol = "Mt"
    torque_unit = "N·m"
    constants: ClassVar = {"kW": 9550, "cv": 7020}

    def __init__(self, duty: Duty, form: str | None = None) -> None:
        super().__init__(duty, form)
        self.form = form or self._form_for_duty()

    def _form_for_duty(self) -> str:
        if self.duty.vertical:
            self.notes.assume("vertical_form", form=VERTICAL_TWINS[STANDARD_FORM])
            return VERTICAL_TWINS[STANDARD_FORM]
        shortest_spacer = tables()["aee_hee_e2"].rows[0].number("gap")
        if self.duty.gap and self.duty.gap.to("mm") >= shortest_spacer:
            self.notes.assume("spacer_form", form=SPACER_FORM)
            return SPACER_FORM
        self.notes.assume("standard_form", form=STANDARD_FORM)
        return STANDARD_FORM

    def checks(self, size: Size) -> list[Check]:
        checks = super().checks(size)
        if self.duty.gap and self.form in SPACER_FORMS:
            checks.append(Check.at_least("spacer_gap", self.duty.gap.as_unit("mm"), size["gap"]))
        return checks

    def bore_checks(self, size: Size, shafts: list[Quantity]) -> list[Check]:
        """Of two shafts the thicker may take the rigid hub. One alone may stand for both, so it may not."""
        rigid = size.get("rigid_max_bore")
        if rigid is None or len(shafts) == 1:
            return super().bore_checks(size, shafts)
        thin, thick = (shaft.as_unit("mm") for shaft in shafts)
        if self.form == FLOATING_SHAFT_FORM:  # the flexible hubs may go on the floating shaft
            return [Check.at_most("rigid_max_bore", thick, rigid)]
        return [
            Check.at_most("max_bore", thin, size["max_bore"]),
            Check.at_most("rigid_max_bore", thick, rigid),
        ]

    def has_spacer(self) -> bool:
        return self.form in (*SPACER_FORMS, FLOATING_SHAFT_FORM)

    def vet(self, size: Size) -> None:
        if self.duty.vertical and self.form not in (*VERTICAL_TWINS.values(), RIGID_FORM):
            forms = list(VERTICAL_TWINS.values())
            raise Refusal("limit", "horizontal_form", form=self.form, forms=forms)
        super().vet(size)

    def advise_on_temperature(self, temperature: Quantity) -> None:
        greases = tables()["aee_temperature"].rows[0]
        lowest, highest = greases.number("min_temperature"), greases.number("max_temperature")
        if not lowest <= temperature.to("°C") <= highest:
            self.notes.cite("aee_temperature")
            self.notes.warn("other_grease", lowest=lowest, highest=highest)

    def advise_on_gap(self, size: Size, gap: Quantity) -> None:
        if not self.has_spacer():
            super().advise_on_gap(size, gap)

    def advise_on_mounting(self, size: Size) -> None:
        super().advise_on_mounting(size)
        own_forms = families()[self.family].ratings(self.form).forms
        if self.form not in own_forms:
            self.notes.assume("rated_as", form=self.form, other=own_forms[0])
        if self.form == RIGID_FORM:
            self.notes.warn("rigid_vertical" if self.duty.vertical else "rigid_form")
