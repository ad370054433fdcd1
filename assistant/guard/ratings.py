"""Figures of the conversation that are passed off as a coupling's rating, or a rating as the load."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from assistant.guard.clauses import Clause, Figure
from assistant.guard.cues import cue
from assistant.guard.evidence import Evidence, Facts
from assistant.guard.figures import is_in
from assistant.guard.findings import findings
from assistant.guard.sizes import Size
from corpus.families import families
from corpus.sizes import size_columns, size_data

RATINGS = ("rated_torque", "max_bore", "max_speed", "radial_limit", "axial_limit", "angular_limit", "mass")


def rating_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    for clause in draft:
        if clause.says("negation") or clause.sentence[-1].text.endswith("?") or evidence.repeats(clause):
            continue
        for figure in (figure for figure in clause.figures if figure.reading.unit):
            if _is_false_rating(figure, clause, evidence):
                yield f"“{figure.text}” is not what the catalog gives for that coupling."
            elif _is_limit_given_as_load(figure, clause, evidence):
                yield f"“{figure.text}” is the coupling's limit, not the value checked against it."


def _follows(figure: Figure, clause: Clause, name: str, within: int = 7) -> bool:
    return bool(cue(name, clause.language, rf"( \S+){{0,{within}}}$").search(figure.before))


def _is_false_rating(figure: Figure, clause: Clause, evidence: Evidence) -> bool:
    """Whether the user's figure, a file's or another size's is passed off as a coupling's own."""
    found = findings(evidence.in_hand)
    named = [figure.owner] if figure.owner else clause.subjects
    subjects = named or [finding.size for finding in found]
    if any(is_in(figure, clause, _cells(size)) for size in _in_catalog(subjects)):
        return False
    is_rating, is_carried = _follows(figure, clause, "rating"), _follows(figure, clause, "carries")
    could_be_rating = figure.reading.unit in _rating_units()
    is_users = is_in(figure, clause, evidence.user)
    if not is_in(figure, clause, evidence.calculated):
        if is_in(figure, clause, evidence.notes):
            return False
        if not is_users:  # an ingested file's, or one that is not traced at all
            return (
                bool(named)
                and (is_rating or is_carried)
                and could_be_rating
                and is_in(figure, clause, evidence.retrieved)
            )
        is_disowned = clause.sentence_says("negation") or clause.says("attribution")
        is_claimed = clause.sentence_says("confirmation") or (bool(subjects) and could_be_rating)
        return is_rating or is_carried or (is_claimed and not is_disowned)
    if is_users:
        verdicts = [f.passed for f in found if any(f.size.may_be(size) for size in subjects)]
        is_rated = _follows(figure, clause, "rating", 3) and bool(named) and not clause.says("attribution")
        return (is_rated and could_be_rating) or (is_carried and bool(verdicts) and set(verdicts) == {False})
    if len(named) != 1 or not (is_rating or is_carried):
        return False
    return any(
        _cells(size, RATINGS).has(figure.reading.quantity) for size in _in_catalog(evidence.calculated.sizes)
    )


def _is_limit_given_as_load(figure: Figure, clause: Clause, evidence: Evidence) -> bool:
    is_load = cue("required", clause.language, r"( (e|de|is|of|[:=|]))*$").search(figure.before)
    if not is_load:
        return False
    checks = [check for finding in findings(evidence.in_hand) for check in finding.checks]
    limits, loads = (Facts((), [check[side] for check in checks]) for side in ("limit", "value"))
    return is_in(figure, clause, limits) and not is_in(figure, clause, loads)


def _in_catalog(sizes: Iterable[Size]) -> list[Size]:
    return [known for size in sizes for known in _catalog() if known.may_be(size)]


@cache
def _catalog() -> dict[Size, tuple[str, str]]:
    return {
        Size.of(name, size): (name, size) for name, family in families().items() for size in family.sizes()
    }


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
