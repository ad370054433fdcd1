"""Replacing a coupling by another family's or another brand's."""

from pydantic import Field

from corpus.families import families
from corpus.tables import Row, tables
from tools.couplings import find_coupling
from tools.errors import MissingInput, NotCovered, require_positive
from tools.results import Check, Coupling, Reference, Result
from tools.selection import flanges
from tools.selection.arguments import ReplaceCoupling
from tools.selection.methods import METHODS, family_ids
from tools.selection.notes import Notes
from tools.selection.results import Candidate
from tools.selection.sizing import Size, smallest_passing
from tools.units import Quantity


class Replacement(Result):
    coupling: Coupling = Field(description="The coupling replaced, or the AEE that has the flange.")
    torque: Quantity | None = None
    bore: Quantity | None = None
    speed: Quantity | None = None
    candidates: list[Candidate] = Field(default_factory=list)
    other_brand: str | None = None
    flanges: dict[str, str] = Field(default_factory=dict, description="Each group of brands' size.")


def replace_coupling(arguments: ReplaceCoupling) -> Replacement:
    """Other families' smallest sizes with at least a coupling's rating, bore and speed.

    Also the gear couplings of other brands whose flange mates with an AEE's, in either direction.
    """
    if arguments.other_brand and not arguments.coupling:
        return _same_flange(flanges.row_for_brand(arguments.other_brand), arguments.other_brand)
    if arguments.coupling is None:
        raise MissingInput("coupling")
    coupling = find_coupling(arguments.coupling)
    if not (arguments.flange or arguments.other_brand):
        return _same_ratings(coupling, arguments)
    row = tables()[flanges.TABLE].row(str(coupling.size))
    if row is None or coupling.family != "aee":
        raise NotCovered("flanges_only_for_aee", coupling=coupling)
    return _same_flange(row)


def _same_flange(row: Row, other_brand: str | None = None) -> Replacement:
    return Replacement(
        coupling=Coupling(family="aee", size=row.key),
        other_brand=other_brand,
        flanges={column: row.text(column) for column in flanges.BRANDS},
        references=[Reference.to_table(flanges.TABLE)],
    )


def _same_ratings(coupling: Coupling, arguments: ReplaceCoupling) -> Replacement:
    require_positive(speed=arguments.speed)
    for shaft in arguments.shafts:
        require_positive(shaft=shaft)
    old = Size(coupling.family, str(coupling.size), coupling.form)
    torque = old["rated_torque"].as_unit("N·m")
    speed = (arguments.speed or old["max_speed"]).as_unit("rpm")
    shafts = sorted((shaft.as_unit("mm") for shaft in arguments.shafts), key=lambda shaft: shaft.value)
    bore = shafts[-1] if shafts else old.get("rigid_max_bore") or old["max_bore"]

    def checks(size: Size) -> list[Check]:
        found = [
            Check.at_most("torque", torque, size["rated_torque"].as_unit("N·m")),
            Check.at_most("max_bore", bore, size["max_bore"]),
            Check.at_most("speed", speed, size["max_speed"]),
        ]
        if shafts and (least := size.get("min_bore")):
            found.append(Check.at_least("min_bore", shafts[0], least))
        return found

    notes = Notes()
    old.cite(notes, "rated_torque", "max_bore")
    candidates = []
    for name in _others(coupling.family, arguments.families):
        candidate = smallest_passing(name, families()[name].default_form, checks)
        candidates.append(candidate)
        notes.cite(families()[name].table)
        unbalanced = candidate.size and Size(name, candidate.size).get("unbalanced_speed")
        if unbalanced and speed.value > unbalanced.value:
            notes.warn("needs_balancing", coupling=candidate.coupling, limit=unbalanced)
    notes.warn("ratings_only")
    return Replacement(
        coupling=coupling, torque=torque, bore=bore, speed=speed, candidates=candidates, **notes.fields()
    )


def _others(own: str, named: list[str]) -> list[str]:
    return [name for name in family_ids(named) if name != own] or [name for name in METHODS if name != own]
