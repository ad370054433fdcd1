"""A report's content, as plain text in one language. The cards' own renderer words the results."""

from dataclasses import dataclass, field
from typing import Literal

from api.report.parts import KeyRow, dimensions, inputs, keyways
from api.report.request import Request
from assistant.reply import Card, Fact
from assistant.wording.cards import cite, completed, distinct
from assistant.wording.render import render
from assistant.wording.selection_working import bars, basis, percent, why_none, working
from assistant.wording.speaker import Speaker
from corpus.families import families
from tools.results import Check, Coupling, Reference
from tools.selection.arguments import CheckCoupling
from tools.selection.check import CouplingCheck, check_coupling
from tools.selection.duty import Duty
from tools.selection.notes import Notes
from tools.selection.results import Candidate, Factor
from tools.selection.select import Selection, select_coupling
from tools.selection.sizing import Size

Verdict = Literal["passes", "fails", "open"]

# The card's facts that no other part of the page gives.
CONCLUSIONS = ("decided", "bore", "capacity", "smallest")
# A share of a minimum, or of a size's number, would mean nothing to a reader.
WITHOUT_SHARE = ("application_factor", "min_bore", "spacer_gap", "motor_table")
COMPARED = ("max_bore", "outer_diameter", "length", "mass")


@dataclass
class FactorRow:
    symbol: str
    kind: str
    basis: str
    table: str
    value: str


@dataclass
class CheckRow:
    label: str
    text: str
    used: float | None
    passed: bool


@dataclass
class Option:
    """One family in a comparison."""

    name: str
    kind: str
    figures: list[str]
    working: list[str]


@dataclass
class Sheet:
    title: str
    kind: str = ""
    verdict: Verdict = "open"
    headline: str = ""
    inputs: list[Fact] = field(default_factory=list)
    factors: list[FactorRow] = field(default_factory=list)
    formula: str = ""
    working: list[Fact] = field(default_factory=list)
    checked: str = ""
    checks: list[CheckRow] = field(default_factory=list)
    conclusions: list[Fact] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    dropped: list[Fact] = field(default_factory=list)
    dimensions: list[Fact] = field(default_factory=list)
    keyways: list[KeyRow] = field(default_factory=list)
    keyway_notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    sources: list[Fact] = field(default_factory=list)


def compile_sheet(request: Request) -> Sheet:
    """Work the request out from today's tables. Raises the tool's ToolError."""
    say, notes = Speaker(request.language), Notes()
    result: Selection | CouplingCheck
    if isinstance(request.arguments, CheckCoupling):
        result = check_coupling(request.arguments)
        card = render("check_coupling", result, say.language)
        sheet = _check(result, notes, say)
    else:
        result = select_coupling(request.arguments)
        card = render("select_coupling", result, say.language)
        sheet = (_selection if len(result.candidates) == 1 else _comparison)(result, notes, say)
    sheet.inputs = inputs(result.duty, say)
    sheet.keyways, sheet.keyway_notes = keyways(result.duty, notes, say)
    _add_card(sheet, completed(card, notes, say), say)
    return sheet


def _selection(result: Selection, notes: Notes, say: Speaker) -> Sheet:
    [candidate] = result.candidates
    sheet = _one_family(candidate.coupling, candidate, result.duty, notes, say)
    if candidate.size:
        sheet.verdict = "passes"
        _add_checks(sheet, candidate.coupling, candidate.checks, say)
    elif candidate.reason is None or candidate.reason.kind == "limit":
        sheet.verdict = "fails"
    if candidate.rejected and not candidate.size:
        nearest = candidate.coupling.model_copy(update={"size": candidate.rejected.size})
        _add_checks(sheet, nearest, candidate.rejected.checks, say)
    return sheet


def _check(result: CouplingCheck, notes: Notes, say: Speaker) -> Sheet:
    sheet = _one_family(result.coupling, result.candidates[0], result.duty, notes, say)
    # Without a power the check gives a capacity, and approves nothing.
    is_capacity = result.verdict == "passes" and result.margin is None
    sheet.verdict = "open" if is_capacity else result.verdict or "open"
    _add_checks(sheet, result.coupling, result.checks, say)
    return sheet


def _one_family(coupling: Coupling, candidate: Candidate, duty: Duty, notes: Notes, say: Speaker) -> Sheet:
    return Sheet(
        title=say.coupling(coupling),
        kind=families()[coupling.family].kind[say.language],
        factors=[_factor(factor, say) for factor in candidate.factors],
        formula=_formula(candidate, say),
        working=working(candidate, duty, say),
        dimensions=dimensions(coupling, duty, notes, say) if coupling.size else [],
    )


def _factor(factor: Factor, say: Speaker) -> FactorRow:
    return FactorRow(
        symbol=factor.symbol,
        kind=say(f"factor_kind.{factor.kind}"),
        basis=basis(factor, say),
        table=cite(Reference.to_table(factor.table), say).section if factor.table else "—",
        value=say.number(factor.value),
    )


def _formula(candidate: Candidate, say: Speaker) -> str:
    formula = candidate.formula
    if formula is None:
        return ""
    if formula.power is None:
        return say("report.formula_from_torque", **dict(formula))
    units = {"power_unit": formula.power.unit, "torque_unit": formula.torque.unit}
    # Every digit of the catalog's constant, of which a computed figure would keep four.
    constant = f"{formula.constant:g}".replace(".", say.number(0.5)[1])
    return say("report.formula_from_power", **dict(formula) | units | {"constant": constant})


def _add_checks(sheet: Sheet, coupling: Coupling, checks: list[Check], say: Speaker) -> None:
    sheet.checked = say.coupling(coupling)
    sheet.checks = [
        CheckRow(bar.label, bar.text, None if check.name in WITHOUT_SHARE else bar.used, bar.passed)
        for check, bar in zip(checks, bars(checks, say), strict=True)
    ]


def _comparison(result: Selection, notes: Notes, say: Speaker) -> Sheet:
    sheet = Sheet(title=say("report.comparison"))
    for candidate in result.candidates:
        if candidate.size:
            sheet.options.append(_option(candidate, result.duty, notes, say))
        else:
            sheet.dropped.append(
                Fact(label=families()[candidate.family].name, value=why_none(candidate, say))
            )
    return sheet


def _option(candidate: Candidate, duty: Duty, notes: Notes, say: Speaker) -> Option:
    assert candidate.formula, "a family with a size has its working"
    assert candidate.features
    size, features = Size(candidate.family, str(candidate.size), candidate.form), candidate.features
    size.cite(notes, *COMPARED)
    figures = [
        candidate.formula.torque.as_unit("N·m"),
        features.rated_torque.as_unit("N·m"),
        percent(candidate.margin or 0),
        next((check.limit for check in candidate.checks if check.name == "speed"), features.max_speed),
        features.max_bore,
        *map(size.get, COMPARED[1:]),
    ]
    return Option(
        name=say.coupling(candidate.coupling),
        kind=families()[candidate.family].kind[say.language],
        figures=[say.number(figure.value) if figure else "—" for figure in figures],
        working=[
            fact.value if "=" in fact.value else f"{fact.label}: {fact.value}"
            for fact in working(candidate, duty, say)
        ],
    )


def _add_card(sheet: Sheet, card: Card, say: Speaker) -> None:
    labels = [say(f"selection_label.{name}") for name in CONCLUSIONS]
    sheet.headline = card.headline
    sheet.conclusions = [fact for fact in card.facts if fact.label in labels]
    sheet.assumptions, sheet.warnings = card.assumptions, card.warnings
    for title in distinct(citation.title for citation in card.citations):
        sections = distinct(citation.section for citation in card.citations if citation.title == title)
        sheet.sources.append(Fact(label=title, value="; ".join(sections)))
