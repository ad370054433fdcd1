"""What a selection is made of."""

from typing import Literal

from pydantic import BaseModel, Field

from tools.results import Check, Coupling, Notice, notice
from tools.selection.arguments import FactorKind
from tools.selection.mx_table import TableCell
from tools.units import Quantity

# A larger size only makes these worse.
CAPPING_CHECKS = ("speed", "min_bore", "spacer_gap")


class Factor(BaseModel):
    """One service factor and the cell it was read from. The user's own has no table."""

    kind: FactorKind
    symbol: str
    value: float
    table: str | None = None
    row: str | None = None
    column: str = "factor"
    load_class: str | None = None


class Formula(BaseModel):
    """torque = nominal_torque × service_factor, where nominal_torque is given or power × constant / speed."""

    symbol: str
    power: Quantity | None
    constant: float | None
    nominal_torque: Quantity
    factor_symbol: str
    factor_product: float = Field(description="The service factor before any floor that the catalog sets.")
    service_factor: float
    torque: Quantity


class Reason(BaseModel):
    """Why a family gives no size: a limit is passed, the catalog is silent, or the user must say more."""

    kind: Literal["limit", "consult", "question"]
    notice: Notice


class Refusal(Exception):
    """Takes one family out of a selection and leaves the others in."""

    def __init__(self, kind: Literal["limit", "consult", "question"], code: str, /, **values: object) -> None:
        super().__init__(f"{code}: {values}")
        self.reason = Reason(kind=kind, notice=notice(code, **values))


class Trial(BaseModel):
    """One size against all the checks."""

    size: str
    checks: list[Check]

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]

    @property
    def too_small(self) -> bool:
        """Whether it fails on something that a larger size would do better."""
        return any(check.name not in CAPPING_CHECKS for check in self.failed)


class Features(BaseModel):
    """What sizes are compared by. The misalignment limits are for operation."""

    rated_torque: Quantity
    max_speed: Quantity
    max_bore: Quantity
    rigid_max_bore: Quantity | None = None
    outer_diameter: Quantity | None = None
    mass: Quantity | None = None
    axial_limit: Quantity | None = None
    radial_limit: Quantity | None = None
    angular_limit: Quantity | None = None
    printed_lateral: Quantity | None = None
    lubricated: bool


class Candidate(BaseModel):
    """One family's answer."""

    family: str
    size: str | None = None
    form: str | None = None
    required_torque_nm: float | None = Field(default=None, description="With the service factor.")
    factors: list[Factor] = Field(default_factory=list)
    formula: Formula | None = None
    checks: list[Check] = Field(default_factory=list, description="Those of the chosen size.")
    deciding_check: str | None = None
    margin: float | None = Field(default=None, description="The share by which the load could still grow.")
    rejected: Trial | None = Field(
        default=None, description="The next size down; where none fits, the size that shows why."
    )
    reason: Reason | None = None
    features: Features | None = None
    table_cell: TableCell | None = Field(default=None, description="MX only: method 1's cell of table 2.")

    @property
    def coupling(self) -> Coupling:
        return Coupling(family=self.family, size=self.size, form=self.form)
