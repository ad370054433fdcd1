"""Figures of a result that keep their unit but change places: the length given as the diameter.

The draft and the results are cut into phrases in the same way, and the words beside a figure are compared.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import takewhile

from assistant import search
from assistant.guard.clauses import Clause, Figure, read_clauses
from assistant.guard.cues import stems
from assistant.guard.evidence import Evidence
from assistant.guard.figures import is_in, is_rounded
from assistant.guard.sizes import named_families
from assistant.guard.tables import cell_by_cell

# A figure has one label of each group at most. Their wordings are in `wordings/labels.toml`.
RIVALS = (
    ("radial", "axial", "angular", "together"),
    ("installation", "operation"),
    ("hub", "shaft"),
    ("width", "depth"),
    ("bore", "outer_diameter", "length", "gap", "shear"),
    ("mass", "grease"),
    ("rated", "peak"),
    ("balanced", "unbalanced"),
    ("second", "third"),
    ("synchronous",),
)
SOLE_LABELS = {"together", "synchronous"}  # a result always writes these out, so no other figure has them
LEAST_MISPLACED_WORDS = 2  # one may be chance
_AND = re.compile(r"(?<!\d) (?:e|and|by|x|×) (?=\W*\d)|(?<=\S) (?:e|and) (?!\W*\d)")

Labeller = Callable[[Clause], set[str]]
Place = tuple[Figure, Clause]


def role_faults(text: str, evidence: Evidence) -> Iterator[str]:
    draft = [
        phrase
        for phrase in _phrases(cell_by_cell(text), evidence)
        if phrase.figures and not phrase.says("negation", "comparison", "earlier")
    ]
    results = (o.text(evidence.language) for o in evidence.in_hand if o.call.name != search.NAME)
    places = _places("\n".join(results), evidence)
    for phrase in draft:
        if not any(is_in(figure, phrase, evidence.user) for figure in phrase.figures):
            yield from (fault for labeller in LABELLERS for fault in _label_faults(phrase, places, labeller))
    passages = "\n".join(passage["text"] for passage in evidence.passages)
    yield from _wording_faults(draft, _places(passages, evidence))


def _phrases(text: str, evidence: Evidence) -> Sequence[Clause]:
    """Clauses, cut at "and" as well, except in a list that shares its unit."""
    return read_clauses(_AND.sub("; ", text), evidence.language, evidence.sizes)


def _places(text: str, evidence: Evidence) -> list[Place]:
    """Without the terms of a sum, which is labelled for its total."""
    return [
        (figure, phrase)
        for phrase in _phrases(text, evidence)
        for figure in phrase.figures
        if not re.search(r"\+.* =", phrase.text) or figure is phrase.figures[-1]
    ]


def _label_faults(phrase: Clause, places: Sequence[Place], labeller: Labeller) -> Iterator[str]:
    """Where the results give the phrase's label to another figure, and a rival label to its own."""
    # Labels may stand apart: "the radial and axial limits are 2 mm and 4 mm", "the AC 200, at 27 kg".
    lead = takewhile(lambda other: not other.figures, reversed(phrase.earlier))
    labels = set().union(*map(labeller, [phrase, *_remark(phrase), *lead]))
    if not labels:
        return
    given = [(figure, _labels(place, labeller)) for figure, place in places]
    for unit in dict.fromkeys(figure.unit for figure in phrase.figures if not figure.counts):
        alike = [(figure, its) for figure, its in given if figure.unit == unit]
        right = next((figure for figure, its in alike if its & labels), None)
        true_labels = {
            said.text: [its for figure, its in alike if is_rounded(said, phrase, figure.reading.value)]
            for said in phrase.figures
            if said.unit == unit
        }
        if not right or any(its & labels for found in true_labels.values() for its in found):
            continue
        for text, found in true_labels.items():
            if labels <= SOLE_LABELS or (found and all(found)):
                yield f"“{text}” is not the tool's figure for that: it gives {right.text}."


def _labels(phrase: Clause, labeller: Labeller) -> set[str]:
    """Its own, or its remark's, or else the last in its line."""
    return next(filter(None, map(labeller, [phrase, *_remark(phrase), *reversed(phrase.earlier)])), set())


def _remark(phrase: Clause) -> list[Clause]:
    """As in "8,200 rpm (balanced)"."""
    return [other for other in phrase.later[:1] if other.in_brackets and not other.figures]


def _rivals_named(group: Sequence[str], phrase: Clause) -> set[str]:
    return {label for label in group if phrase.says(label)}


LABELLERS: list[Labeller] = [
    lambda phrase: {str(size.key) for size in phrase.sizes},
    lambda phrase: named_families(phrase.text),
    *(partial(_rivals_named, group) for group in RIVALS),
]


def _wording_faults(draft: Sequence[Clause], places: Sequence[Place]) -> Iterator[str]:
    """A passage has no labels, so a figure is misplaced if it has another's words and none of its own."""
    misplaced: dict[str, set[str]] = {}
    for phrase in (phrase for phrase in draft if len(phrase.figures) == 1 and phrase.figures[0].unit):
        (said,) = phrase.figures
        alike = [(figure.reading.value, place) for figure, place in places if figure.unit == said.unit]
        own = stems(" ".join(place.text for value, place in alike if is_rounded(said, phrase, value)))
        others = stems(" ".join(place.text for value, place in alike if not is_rounded(said, phrase, value)))
        words = stems(phrase.text)
        if own and not words & (own - others) and words & (others - own):
            misplaced[said.text] = words & (others - own)
    if sum(map(len, misplaced.values())) >= LEAST_MISPLACED_WORDS:
        yield from (f"The passage gives “{text}” for something else." for text in misplaced)
