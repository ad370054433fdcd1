"""Reading service factors, and MX table 2, without sizing anything."""

import math
from typing import get_args

from pydantic import BaseModel, Field

from corpus.machines import Machine, machines
from corpus.tables import properties, tables
from tools.errors import MissingInput, NotCovered
from tools.results import Result
from tools.selection import mx_table
from tools.selection.arguments import Drive, FactorKind, LookUpFactor
from tools.selection.duty import Duty, refuse_impossible, understand
from tools.selection.factors import ClassedFactors, Factors
from tools.selection.gtd import general_entries
from tools.selection.methods import METHODS, families_with_class, family_ids
from tools.selection.mx import Mx
from tools.selection.notes import Notes
from tools.selection.results import Factor, Reason, Refusal


class FamilyFactors(BaseModel):
    family: str
    symbol: str
    symbols: list[str] = Field(description="The factors whose product is `symbol`.")
    factors: list[Factor] = Field(default_factory=list, description="Those that the question determines.")
    table: list[Factor] = Field(default_factory=list, description="The cells of the tables asked for whole.")
    absent: list[FactorKind] = Field(default_factory=list, description="Asked for, but the catalog has none.")
    nearest: list[Factor] = Field(default_factory=list, description="For a machine that is not listed.")
    reasons: list[Reason] = Field(default_factory=list)
    total: float | None = Field(default=None, description="Where a machine and its service are both given.")
    least: float = Field(default=0, description="The catalog's floor for the total.")


class FactorLookup(Result):
    duty: Duty
    families: list[FamilyFactors] = Field(default_factory=list)
    table_cell: mx_table.TableCell | None = None


def look_up_factor(arguments: LookUpFactor) -> FactorLookup:
    """The service factors that a machine, driver, hours, starts or temperature give in each catalog.

    With only a family (and `factor`), its factor tables in brief. With power, speed and service_factor,
    the cell of MX table 2, as printed and as corrected.
    """
    drive = Drive.model_validate(arguments.model_dump(include=set(Drive.model_fields)))
    refuse_impossible(drive)
    notes = Notes()
    duty = understand(drive, notes)
    if duty.service_factor or ((duty.power or duty.speed) and not _given_kinds(duty)):
        return FactorLookup(duty=duty, table_cell=_mx_cell(duty, notes), **notes.fields())
    names = ["gtd"] if arguments.general_table else family_ids(arguments.families)
    if duty.load_class and not (arguments.families or duty.machine):
        names = families_with_class(duty.load_class)
    if not duty.machine and (
        arguments.general_table or (len(names) > 1 and _wants_machines(arguments, duty))
    ):
        raise MissingInput("factor_machine")
    ratio = duty.power.to("cv") / duty.speed.value if duty.power and duty.speed else None
    readers = [METHODS[name].factor_tables(duty, notes, ratio) for name in names]
    found = [_read(reader, arguments, alone=len(readers) == 1) for reader in readers]
    return FactorLookup(duty=duty, families=found, **notes.fields())


def _given_kinds(duty: Duty) -> list[FactorKind]:
    machine = duty.machine or duty.load_class
    given = (machine, duty.driver, duty.hours_per_day, duty.starts_per_hour, duty.temperature)
    return [kind for kind, value in zip(get_args(FactorKind), given, strict=True) if value is not None]


def _wants_machines(arguments: LookUpFactor, duty: Duty) -> bool:
    """Whether the answer would be a whole table of machines, which fits a screen for one family only."""
    return arguments.factor == "machine" or not (arguments.factor or _given_kinds(duty))


def _read(reader: Factors, arguments: LookUpFactor, alone: bool) -> FamilyFactors:
    symbols = [symbol for symbol, _ in reader.kinds.values()]
    least = METHODS[reader.family].least_factor
    found = FamilyFactors(family=reader.family, symbol=reader.symbol, symbols=symbols, least=least)
    given = _given_kinds(reader.duty)
    wanted = [arguments.factor] if arguments.factor else given or list(reader.kinds)
    if isinstance(reader, ClassedFactors):  # one factor covers machine and driver
        wanted = ["machine" if kind == "driver" else kind for kind in wanted]
    for kind in dict.fromkeys(wanted):
        try:
            if kind not in reader.kinds:
                found.absent.append(kind)
            elif kind not in given:
                found.table += _whole_table(reader, kind)
            elif kind == "machine" and reader.duty.machine and not reader.has_class(reader.duty.load_class):
                _read_machine(found, reader, machines()[str(reader.duty.machine)], arguments.general_table)
            else:
                found.factors += reader.read_each(kind)
        except Refusal as refusal:
            if not (found.nearest and refusal.reason.notice.code == "not_listed"):
                found.reasons.append(refusal.reason)
    if {"machine", "hours"} <= set(given) and not (arguments.factor or arguments.general_table):
        found.total = _total(reader, least)
    if not alone:
        _keep_what_decides(found)
    # Among other families a total is shown alone, and has cited its own factors.
    for factor in [] if found.total and not alone else found.factors + found.nearest:
        reader.cite(factor)
    if not (found.factors or found.table or found.nearest or found.reasons):
        reader.notes.cite(reader.kinds["machine"][1])
    return found


def _keep_what_decides(found: FamilyFactors) -> None:
    """Among other families, one has a line: what stops it, or else its factors."""
    found.nearest = found.nearest[:1]
    found.reasons = [] if found.nearest else found.reasons[:1]
    if found.nearest or found.reasons:
        found.factors = []
    if found.nearest or found.reasons or found.factors:
        found.absent = []


def _total(reader: Factors, least: float) -> float | None:
    try:
        return max(math.prod(factor.value for factor in reader.all()), least)
    except Refusal:  # the factors beside it already show which one is lacking
        return None


def _read_machine(found: FamilyFactors, reader: Factors, machine: Machine, general_only: bool) -> None:
    """Every entry for the machine or, for a vague word without one, for each of its meanings."""

    def entries(machine: Machine) -> list[Factor]:
        general = general_entries(machine) if reader.family == "gtd" else []
        return general if general_only else reader.entries(machine) + general

    listed = entries(machine) or [entry for name in machine.may_be for entry in entries(machines()[name])]
    found.factors += {(entry.table, entry.row): entry for entry in listed}.values()
    if not listed:
        found.nearest = list(reader.nearest(machine).values())


def _whole_table(reader: Factors, kind: FactorKind) -> list[Factor]:
    symbol, table_id = reader.kinds[kind]
    if isinstance(reader, ClassedFactors) and kind == "machine":
        table_id = reader.class_table
    table = tables()[table_id]
    cells = [
        Factor(kind=kind, symbol=symbol, value=value, table=table.id, row=row.key, column=column)
        for row in table.rows
        for column in list(table.columns)[1:]
        if not properties()[column].text and (value := row.optional(column))
    ]
    for cell in cells:
        reader.cite(cell)
    return cells


def _mx_cell(duty: Duty, notes: Notes) -> mx_table.TableCell:
    if not (duty.power and duty.speed and duty.service_factor):
        given = {"power_alone": duty.power, "speed": duty.speed, "table_factor": duty.service_factor}
        raise MissingInput(*(field for field, value in given.items() if value is None))
    cell = mx_table.read_cell(duty.power.to("cv"), duty.speed.value, duty.service_factor)
    if cell is None:
        raise NotCovered("speed_not_in_table", speed=duty.speed, speeds=mx_table.table_speeds())
    notes.rest_on(mx_table.TABLE, cell.row or "", cell.column)
    # The formula has the last word on the size that the table prints.
    method = Mx(duty)
    method.select()
    notes.warnings += [warning for warning in method.notes.warnings if warning.code == "table_below_formula"]
    return cell
