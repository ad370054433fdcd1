"""Tracing an answer's figures and codes to the tools, the cited passages or the user."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from assistant import search
from assistant.guard.clauses import Clause, Figure, read_clauses
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence, Facts
from assistant.guard.findings import findings
from assistant.wording.markdown import card_text
from corpus.tables import tables

# How far rounding may move a figure: 0.125 to 0.13, but not 1.58 to 2. Zeros that stand in for digits,
# as in 35,000 for 34,749, are allowed less unless the answer says "about".
ROUNDING = 0.07
SILENT_ZEROS = 0.01
LARGEST_COUNT = 6
FORMULA_TOOLS = ("convert_torque", "apply_formula")
SYMBOL = re.compile(r"[fthbdl][1-4]|gd2")  # F1 or t2 is notation, which states nothing
# The same figure said another way, which is no calculation: 135 kN·m, or a year for 12 months.
MULTIPLES = {
    "kN·m": ("N·m", 1000),
    "kN": ("N", 1000),
    "MW": ("kW", 1000),
    "mm": ("µm", 1000),
    "µm": ("mm", 0.001),
    "g": ("kg", 0.001),
    "pieces": ("", 1),
    "years": ("months", 12),
}


def figure_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    sources = evidence.calculated, evidence.retrieved, evidence.user, evidence.implied
    for clause in draft:
        for figure in clause.figures:
            if not _is_count(figure, clause) and not any(is_in(figure, clause, facts) for facts in sources):
                yield f"“{figure.text}” is in no tool result and not in the user's words, with that unit."
        for code in clause.codes:
            if not _is_known_code(code, sources):
                yield f"“{code.upper()}” is in no tool result."


def missing_result_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    """Where the result is a value rather than a size or a verdict, the answer has to give it."""
    answered = [outcome for outcome in evidence.outcomes if outcome.card.status == "answered"]
    if any(o.call.name == search.NAME or "candidates" in o.call.result for o in answered):
        return
    if any(finding.passed is not None for finding in findings(answered)):
        return
    # A formula's working holds other figures of the same kind, so only its headline is the result.
    texts = [o.card.headline if o.call.name in FORMULA_TOOLS else card_text(o.card) for o in answered]
    clauses = [clause for text in texts for clause in read_clauses(text, evidence.language)]
    given = [figure for clause in clauses for figure in clause.figures]
    new = [figure for figure in given if not evidence.user.has(figure.reading.quantity)]
    sizes = {size for clause in clauses for size in clause.sizes if not evidence.user.names(size)}
    if any(size.may_be(said) for size in sizes for clause in draft for said in clause.sizes):
        return
    result = Facts([Clause(evidence.language, figures=new)])
    counts = {figure.reading.value for figure in new if not figure.reading.unit}  # "bolts = 14" as "14 bolts"
    said = [(figure, clause) for clause in draft for figure in clause.figures]
    if new and not any(is_in(f, clause, result) or f.reading.value in counts for f, clause in said):
        yield f"It does not give the tool's result: {'; '.join(o.card.headline for o in answered)}."


def _is_count(figure: Figure, clause: Clause) -> bool:
    reading = figure.reading
    if (reading.value, reading.unit) == (100, "%") and not clause.says("margin"):
        return True  # the whole
    is_small = reading.value <= LARGEST_COUNT and (figure.counts or (reading.in_words and not reading.unit))
    return is_small and not reading.shared_unit and not _is_factor(figure, clause)


def _is_factor(figure: Figure, clause: Clause) -> bool:
    return bool(cue("factor", clause.language, "( (de|e|of|is|=|:))?$").search(figure.before))


def is_in(figure: Figure, clause: Clause, facts: Facts) -> bool:
    """A bare number may be any figure without its unit, as in a formula, unless it is called a factor."""
    reading = figure.reading
    units: Iterable[str] = facts.values
    if figure.unit or _is_factor(figure, clause):
        units = {reading.unit, figure.unit}
    values = [value for unit in units for value in facts.values.get(unit, ())]
    if figure.unit in MULTIPLES:
        unit, multiple = MULTIPLES[figure.unit]
        values += [value / multiple for value in facts.values.get(unit, ())]
    return any(is_rounded(figure, clause, value) for value in values)


def is_rounded(figure: Figure, clause: Clause, exact: float) -> bool:
    reading = figure.reading
    if reading.unit in ("°C", "°F") and reading.value * exact < 0:
        return False
    stated, exact = abs(reading.value), abs(exact)
    error = abs(stated - exact)
    if error > ROUNDING * exact:
        return False
    if reading.fraction or reading.decimals or stated % 1:
        return error <= 0.5001 * math.pow(10, -(reading.decimals or 3))
    digits = str(int(stated))
    step = math.pow(10, len(digits) - len(digits.rstrip("0")))
    if cue("approximation", clause.language, "$").search(figure.before):
        return error <= step
    return error <= 0.5001 or error <= min(step / 2, SILENT_ZEROS * exact)


def _is_known_code(code: str, sources: Sequence[Facts]) -> bool:
    word, _, number = code.partition(" ")
    if SYMBOL.fullmatch(code) or any(code in facts.codes for facts in sources) or code in _standards():
        return True
    spelt_out = re.compile(rf"\b{word} [a-z]+ {re.escape(number)}(?!\S)")  # "AGMA class 9"
    if number and any(spelt_out.search(facts.text) for facts in sources):
        return True
    # Sections are cited as printed, so "table 2" stands there as "Tabela 2" and "section 4.0" as "4.0".
    cited = re.compile(rf"(?:tabela|table|:|,) {re.escape(number)}(?!\S)")
    return bool(number) and word not in ("pagina", "page") and any(cited.search(f.text) for f in sources[:2])


@cache
def _standards() -> frozenset[str]:
    """Those that our tables come from."""
    names = "\n".join({table.source for table in tables().values()})
    return frozenset(Facts(read_clauses(names, "en")).codes)
