"""What the tools' arguments and results have in common."""

from pydantic import BaseModel, ConfigDict, Field

from corpus.errata import errata
from corpus.tables import tables
from tools.units import Quantity


class Arguments(BaseModel):
    """A tool's input. Field docstrings are the model's manual."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True, str_max_length=200)


class Coupling(Arguments, frozen=True):
    """A catalog item."""

    family: str
    """aee, ac, mx, gtd, teteflex or uniflex."""
    size: str | None = None
    """As in the catalog: 4.5, 250, 45, 818, 7, 20L."""
    form: str | None = None
    """AEE only: E2, E4, E6, E2V, HEE E2..."""


Value = Coupling | Quantity | int | float | str


class Notice(BaseModel):
    """An assumption, warning or problem as a code with values. `assistant.wording` words it."""

    code: str
    values: dict[str, Value | list[Value]] = Field(default_factory=dict)


def notice(code: str, /, **values: object) -> Notice:
    return Notice.model_validate({"code": code, "values": values})


class Reference(BaseModel, frozen=True):
    """Where a result comes from. `topic` is a table's id, or names a rule of the running text."""

    source: str
    section: str
    topic: str

    @classmethod
    def to_table(cls, table_id: str) -> "Reference":
        table = tables()[table_id]
        return cls(source=table.source, section=table.section, topic=table_id)


class Correction(BaseModel):
    """An erratum that a result rests on."""

    id: str
    printed: str
    used: str

    @classmethod
    def of(cls, erratum_id: str) -> "Correction":
        erratum = errata()[erratum_id]
        return cls(id=erratum.id, printed=erratum.printed, used=erratum.used)


class Check(BaseModel):
    """One value against one limit."""

    name: str
    value: Quantity
    limit: Quantity
    passed: bool
    used: float | None = Field(description="The share of the limit taken up; null where the limit is zero.")

    @classmethod
    def at_most(cls, name: str, value: Quantity, limit: Quantity) -> "Check":
        return cls._compare(name, value, limit, value.to(limit.unit), limit.value)

    @classmethod
    def at_least(cls, name: str, value: Quantity, limit: Quantity) -> "Check":
        return cls._compare(name, value, limit, limit.value, value.to(limit.unit))

    @classmethod
    def _compare(cls, name: str, value: Quantity, limit: Quantity, low: float, high: float) -> "Check":
        used = low / high if high else None
        return cls(name=name, value=value, limit=limit, passed=fits(low, high), used=used)


def fits(value: float, limit: float) -> bool:
    """Whether `value` is at most `limit`, so that float noise cannot fail a value that is on the limit."""
    return value <= limit + abs(limit) * 1e-9


class Result(BaseModel):
    """A tool's output, with all that a reader needs in order to trust it."""

    assumptions: list[Notice] = Field(default_factory=list)
    warnings: list[Notice] = Field(default_factory=list)
    errata: list[Correction] = Field(default_factory=list)
    references: list[Reference] = Field(default_factory=list)
