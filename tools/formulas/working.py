"""A calculation under way: it hands a formula its inputs, and keeps a record of each."""

from typing import Literal

from pydantic import Field

from corpus.errata import errata_at
from corpus.families import families
from corpus.sizes import size_columns, size_data
from tools.errors import MissingInput
from tools.formulas.arguments import ApplyFormula, FormulaName
from tools.results import Correction, Coupling, Reference, Result, notice
from tools.torque import torque_from
from tools.units import Quantity

Finding = Literal[
    "factor_enough",
    "factor_too_low",
    "balance_rim",
    "rim_is_slow",
    "balance_speed",
    "speed_is_low",
    "no_balancing_rule",
]

GD2_PER_INERTIA = 4


class FormulaResult(Result):
    formula: FormulaName
    value: Quantity | None = Field(default=None, description="Null when only the formula was asked for.")
    equivalents: list[Quantity] = Field(default_factory=list)
    coupling: Coupling | None = None
    terms: dict[str, Quantity] = Field(default_factory=dict, description="What was put in, and the result.")
    steps: list[str] = Field(default_factory=list, description="The equations used, in order.")
    finding: Finding | None = None
    needs: list[str] = Field(default_factory=list)


class Working:
    def __init__(self, arguments: ApplyFormula, result: FormulaResult) -> None:
        self.arguments = arguments
        self.result = result

    def put(self, name: str, value: float, unit: str = "") -> float:
        self.result.terms[name] = Quantity(value=value, unit=unit)
        return value

    def take(self, name: str, unit: str = "") -> float:
        """An argument in the unit that the formula wants."""
        given: Quantity | float | None = getattr(self.arguments, name)
        if given is None:
            raise MissingInput(name)
        return self.put(name, given.to(unit) if isinstance(given, Quantity) else given, unit)

    def torque(self, unit: str = "N·m") -> float:
        """The torque as given, or else from the power and speed."""
        power, speed = self.arguments.power, self.arguments.speed
        if self.arguments.torque or not (power and speed):
            return self.take("torque", unit)
        self.result.terms |= {"power": power, "speed": speed}
        self.result.steps.append("torque_from_power")
        return self.put("torque", torque_from(power, speed).to(unit), unit)

    def peak_torque(self) -> float:
        """In N·m. A lone torque is taken as the peak."""
        if self.arguments.peak_torque:
            return self.take("peak_torque", "N·m")
        if not self.arguments.torque:
            self.result.warnings.append(notice("running_torque_as_peak"))
        return self.put("peak_torque", self.torque(), "N·m")

    def inertia(self, name: str) -> float:
        """J in kg·m², also where it was given as a GD²."""
        given: Quantity = getattr(self.arguments, name)
        if given.converts_to("kg·m²"):
            return self.take(name, "kg·m²")
        self.result.assumptions.append(notice("gd2_as_inertia", gd2=given))
        return self.put(name, given.value / GD2_PER_INERTIA, "kg·m²")

    @property
    def coupling(self) -> Coupling:
        if self.result.coupling is None:
            raise MissingInput("coupling")
        return self.result.coupling

    def has_cell(self, column: str) -> bool:
        coupling = self.coupling
        return size_data(coupling.family, coupling.size or "", coupling.form).optional(column) is not None

    def cell(self, column: str) -> Quantity:
        """A figure of the coupling's size, with its source and errata noted.

        A form that lacks the column takes the default form's.
        """
        family, size = self.coupling.family, self.coupling.size or ""
        form = self.coupling.form if self.has_cell(column) else families()[family].default_form
        table = size_columns(family, form)[column]
        self.result.references.append(Reference.to_table(table.id))
        self.result.errata += [Correction.of(erratum.id) for erratum in errata_at(table.id, size, column)]
        value = size_data(family, size, form).number(column)
        self.result.terms[column] = Quantity(value=value, unit=table.columns[column].unit)
        return self.result.terms[column]

    def answer(self, step: str, value: float, unit: str = "") -> Quantity:
        """Close the working with the formula's own step and its result."""
        self.result.steps.append(step)
        self.put("result", value, unit)
        return self.result.terms["result"]
