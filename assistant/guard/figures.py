"""Tracing an answer's figures and codes to the tools, the cited passages or the user."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from assistant import search
from assistant.guard.clauses import Clause, Figure, Size, read_clauses
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence, Facts
from assistant.guard.findings import findings
from corpus.families import families
from corpus.sizes import size_columns, size_data
from corpus.tables import tables

# How far rounding may move a figure: 0.125 to 0.13, but not 1.58 to 2. Zeros that stand in for digits,
# as in 35,000 for 34,749, are allowed less unless the answer says "about".
ROUNDING = 0.05
SILENT_ZEROS = 0.01
LARGEST_COUNT = 6
RATINGS = ("rated_torque", "max_bore", "max_speed", "radial_limit", "axial_limit", "angular_limit")
SYMBOL = re.compile(r"[fthbdl][1-4]|gd2")  # F1 or t2 is notation, which states nothing
NEAR = r"( \S+){0,7}$"


def figure_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    sources = evidence.calculated, evidence.retrieved, evidence.user, evidence.implied
    for clause in draft:
        for figure in clause.figures:
            if not _is_count(figure, clause) and not any(_is_in(figure, clause, facts) for facts in sources):
                yield f"“{figure.text}” is in no tool result and not in the user's words, with that unit."
            elif _is_false_rating(figure, clause, evidence):
                yield f"“{figure.text}” is not what the catalog gives for that coupling: do not confirm it."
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
    texts = [outcome.text(evidence.language) for outcome in answered]
    headlines = [outcome.card.headline for outcome in answered]
    for candidates in (headlines, texts):
        clauses = [clause for text in candidates for clause in read_clauses(text, evidence.language)]
        new = [f for clause in clauses for f in clause.figures if not evidence.user.has(f.reading.quantity)]
        if new:
            result = Facts([Clause(evidence.language, figures=new)])
            if not any(_is_in(figure, clause, result) for clause in draft for figure in clause.figures):
                yield f"It does not give the tool's result: {'; '.join(headlines)}."
            return


def _is_count(figure: Figure, clause: Clause) -> bool:
    reading = figure.reading
    is_small = reading.value <= LARGEST_COUNT and (figure.counts or (reading.in_words and not reading.unit))
    return is_small and not reading.shared_unit and not _is_factor(figure, clause)


def _is_factor(figure: Figure, clause: Clause) -> bool:
    return bool(cue("factor", clause.language, "( (de|e|of|is|=|:))?$").search(figure.before))


def _is_in(figure: Figure, clause: Clause, facts: Facts) -> bool:
    """A bare number may be any figure with its unit left off, as in a formula, unless it is called a factor."""
    reading = figure.reading
    units: Iterable[str] = facts.values
    if reading.unit or reading.shared_unit or _is_factor(figure, clause):
        units = {reading.unit, reading.unit or reading.shared_unit}
    return any(_is_rounded(figure, clause, value) for unit in units for value in facts.values.get(unit, ()))


def _is_rounded(figure: Figure, clause: Clause, exact: float) -> bool:
    reading = figure.reading
    if reading.unit in ("°C", "°F") and reading.value * exact < 0:
        return False
    stated, exact = abs(reading.value), abs(exact)
    error = abs(stated - exact)
    if error > ROUNDING * exact:
        return False
    if reading.fraction or reading.decimals or stated % 1:
        return error <= 0.5001 * 10 ** -(reading.decimals or 3)
    digits = str(int(stated))
    step = math.pow(10, len(digits) - len(digits.rstrip("0")))
    if cue("approximation", clause.language, "$").search(figure.before):
        return error <= step
    return error <= 0.5001 or error <= min(step / 2, SILENT_ZEROS * exact)


def _is_false_rating(figure: Figure, clause: Clause, evidence: Evidence) -> bool:
    """Whether the user's figure, a file's or another size's is passed off as a coupling's own."""
    unit = figure.reading.unit
    if not unit or clause.says("negation") or clause.sentence[-1].text.endswith("?"):
        return False
    found = findings(evidence.in_hand)
    subjects = clause.subjects or [finding.size for finding in found]
    if any(_is_in(figure, clause, _cells(size)) for size in _in_catalog(subjects)):
        return False
    is_rating = bool(cue("rating", clause.language, NEAR).search(figure.before))
    is_carried = bool(cue("carries", clause.language, NEAR).search(figure.before))
    is_users = _is_in(figure, clause, evidence.user)
    if not _is_in(figure, clause, evidence.calculated):
        if _is_in(figure, clause, evidence.notes):
            return False
        if not is_users:  # an ingested file's
            return bool(clause.subjects) and (is_rating or is_carried) and unit in _rating_units()
        is_disowned = clause.sentence_says("negation") or clause.says("attribution")
        is_claimed = clause.sentence_says("confirmation") or (bool(subjects) and unit in _rating_units())
        return is_rating or is_carried or (is_claimed and not is_disowned)
    if is_users:
        verdicts = [f.passed for f in found if any(f.size.may_be(size) for size in subjects)]
        is_rated = is_rating and bool(clause.subjects) and not clause.says("attribution")
        return (is_rated and unit in _rating_units()) or (is_carried and bool(verdicts) and not any(verdicts))
    if len(clause.subjects) != 1 or not (is_rating or is_carried):
        return False
    siblings = [size for size in evidence.calculated.sizes if size.family == clause.subjects[0].family]
    return any(_cells(size, RATINGS).has(figure.reading.quantity) for size in _in_catalog(siblings))


def _in_catalog(sizes: Iterable[Size]) -> list[Size]:
    return [known for size in sizes for known in _catalog() if known.may_be(size)]


@cache
def _catalog() -> dict[Size, tuple[str, str]]:
    return {Size.of(name, size): (name, size) for name, family in families().items() for size in family.sizes()}


@cache
def _cells(size: Size, only: tuple[str, ...] = ()) -> Facts:
    """A size's figures in the catalog's tables, in all its forms."""
    family, key = _catalog()[size]
    cells = [
        {"value": value, "unit": size_columns(family, form)[column].columns[column].unit}
        for form in families()[family].forms or [None]
        for column, value in size_data(family, key, form).cells.items()
        if column in only or not only
    ]
    return Facts((), cells)


@cache
def _rating_units() -> frozenset[str]:
    return frozenset(unit for size in _catalog() for unit in _cells(size, RATINGS).values)


def _is_known_code(code: str, sources: Sequence[Facts]) -> bool:
    word, _, number = code.partition(" ")
    if SYMBOL.fullmatch(code) or any(code in facts.codes for facts in sources) or code in _standards():
        return True
    # Sections are cited as printed, so "table 2" stands there as "Tabela 2" and "section 4.0" as "4.0".
    cited = re.compile(rf"(?:tabela|table|:|,) {re.escape(number)}(?!\S)")
    return bool(number) and word not in ("pagina", "page") and any(cited.search(f.text) for f in sources[:2])


@cache
def _standards() -> frozenset[str]:
    """Those that our tables come from."""
    names = "\n".join({table.source for table in tables().values()})
    return frozenset(Facts(read_clauses(names, "en")).codes)
