"""Each catalog's misalignment rules: its limits by phase, and which kinds share one budget."""

from collections.abc import Callable
from dataclasses import dataclass, field

from corpus.errata import errata_at
from corpus.families import families
from corpus.sizes import size_columns, size_data
from tools.errors import InvalidInput
from tools.misalignment.arguments import KINDS, CheckMisalignment, Kind, Phase
from tools.misalignment.tilt import is_gap_difference
from tools.results import Correction, Coupling, Reference, Result, fits, notice
from tools.units import Quantity

Limits = dict[Kind, Quantity]

# GTD 4.0.2 and 4.4.1, as multiples of table 4.0.
GTD_PHASES: dict[Phase, float] = {"installation": 0.1, "operation": 1, "transient": 1.5}
GTD_PHASE_RULES = Reference(source="acoplast-gtd", section="4.0.2, 4.4.1", topic="gtd_misalignment_phases")


@dataclass
class Allowance:
    """What one size allows. It starts as the catalog's columns, and the family's rule adjusts it."""

    family: str
    size: str
    form: str | None
    limits: Limits = field(default_factory=dict)
    by_phase: dict[Phase, Limits] = field(default_factory=dict)  # empty where one set holds at all times
    shared: tuple[Kind, ...] = ()
    tilt_diameter_mm: float = 0  # across which a difference in gap is taken
    printed_lateral: Quantity | None = None
    errata: dict[Kind, list[Correction]] = field(default_factory=dict)
    notes: Result = field(default_factory=Result)

    def cell(self, column: str, form: str | None = None) -> Quantity:
        form = form or self.form
        unit = size_columns(self.family, form)[column].columns[column].unit
        return Quantity(value=size_data(self.family, self.size, form).number(column), unit=unit)

    def take_limit(self, kind: Kind, column: str, form: str | None = None) -> None:
        table = size_columns(self.family, form or self.form)[column]
        self.limits[kind] = self.cell(column, form)
        self.errata[kind] = [Correction.of(erratum.id) for erratum in errata_at(table.id, self.size, column)]
        if (reference := Reference.to_table(table.id)) not in self.notes.references:
            self.notes.references.append(reference)


def allowance_for(coupling: Coupling, arguments: CheckMisalignment) -> Allowance:
    """`coupling` is in the catalog's spelling."""
    default_form = families()[coupling.family].default_form
    allowance = Allowance(coupling.family, coupling.size or "", coupling.form or default_form)
    if default_form and not coupling.form:
        allowance.notes.assumptions.append(notice("misalignment_form", form=default_form))
    for kind in KINDS:
        allowance.take_limit(kind, f"{kind}_limit")
    # Every form of a family has the same flanges and hubs, and only the default one is always tabulated.
    across = "hub_diameter" if is_gap_difference(allowance.limits["angular"]) else "outer_diameter"
    allowance.tilt_diameter_mm = allowance.cell(across, default_form).value
    if rule := RULES.get(coupling.family):
        rule(allowance, arguments)
    return allowance


def _aee(allowance: Allowance, arguments: CheckMisalignment) -> None:
    """Radial and angular share the teeth's articulation; axial stands alone."""
    form, assumptions = allowance.form, allowance.notes.assumptions
    if form in ("E2C2", "E2EF"):
        assumptions.append(notice("aee_borrowed_limits", form=form))
    sliding_form = "E2C1" if form == "E2C2" else form
    if "axial_travel" in size_columns("aee", sliding_form):
        fixed = allowance.limits["axial"]
        allowance.take_limit("axial", "axial_travel", sliding_form)
        assumptions.append(notice("aee_axial_travel", form=sliding_form, fixed=fixed))
    if arguments.phase == "transient":
        assumptions.append(notice("aee_no_transient"))
    allowance.shared = ("radial", "angular")
    installed = {kind: allowance.cell(f"installation_{kind}_limit") for kind in allowance.shared}
    allowance.by_phase = {"installation": allowance.limits | installed, "operation": allowance.limits}


def _ac(allowance: Allowance, _: CheckMisalignment) -> None:
    allowance.shared = KINDS
    allowance.notes.assumptions.append(notice("ac_shared_budget"))


def _gtd(allowance: Allowance, arguments: CheckMisalignment) -> None:
    allowance.shared = KINDS
    allowance.printed_lateral = allowance.cell("printed_lateral")
    allowance.limits["radial"] = _scaled(allowance.limits["radial"], _spacer_share(allowance, arguments))
    if arguments.angular and is_gap_difference(arguments.angular):
        # 30′ across the flange would allow several times what table 4.3 does.
        if size_data("gtd", allowance.size).optional("disc_tilt") is None:
            raise InvalidInput("tilt_needs_angle", coupling=Coupling(family="gtd", size=allowance.size))
        allowance.take_limit("angular", "disc_tilt")
    allowance.by_phase = {
        phase: {kind: _scaled(limit, factor) for kind, limit in allowance.limits.items()}
        for phase, factor in GTD_PHASES.items()
    }
    allowance.notes.assumptions.append(notice("gtd_shared_budget"))
    allowance.notes.references.append(GTD_PHASE_RULES)


def _spacer_share(allowance: Allowance, arguments: CheckMisalignment) -> float:
    """How much of the radial limit the gap leaves. Two disc packs take an offset by tilting the spacer."""
    standard, gap = allowance.cell("gap"), arguments.gap
    assumptions = allowance.notes.assumptions
    too_close = gap is not None and fits(gap.to("mm"), allowance.cell("close_gap").value)
    if arguments.spacer is False or (arguments.spacer is None and too_close):
        assumptions.append(notice("gtd_no_spacer"))
        return 0
    if gap is None:
        assumptions.append(notice("gtd_standard_spacer", standard=standard))
        return 1
    share = gap.to("mm") / standard.value
    if share != 1:
        assumptions.append(
            notice("gtd_short_gap" if share < 1 else "gtd_long_gap", gap=gap, standard=standard)
        )
    return min(share, 1)


def _scaled(limit: Quantity, factor: float) -> Quantity:
    return Quantity(value=limit.value * factor, unit=limit.unit)


# A family that is not here holds each kind against its own limit, in every phase.
RULES: dict[str, Callable[[Allowance, CheckMisalignment], None]] = {"aee": _aee, "ac": _ac, "gtd": _gtd}
