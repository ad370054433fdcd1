"""Choosing a size in one family, or comparing several."""

from pydantic import Field

from corpus.families import families
from tools.couplings import find_form
from tools.results import Result
from tools.selection.arguments import SelectCoupling
from tools.selection.duty import Duty, require_complete, understand
from tools.selection.methods import METHODS, families_with_class, family_ids
from tools.selection.notes import Notes
from tools.selection.results import Candidate

MOST_WARNINGS_BESIDE_FEATURES = 3


class Selection(Result):
    duty: Duty
    candidates: list[Candidate]
    compares_features: bool = Field(default=False, description="False where the warnings need the room.")


def select_coupling(arguments: SelectCoupling) -> Selection:
    """The smallest coupling for a drive, in the named families or in all, each by its own catalog's method.

    Needs a power and a speed (or a torque), and the driven machine (or a service factor). Pass only what
    the user said: the rest has defaults, which the result states.
    """
    names = family_ids(arguments.families)
    if arguments.form and not arguments.families:
        names = [name for name in names if families()[name].forms]
    elif arguments.load_class and not (arguments.families or arguments.machine):
        names = families_with_class(arguments.load_class)
    require_complete(arguments)
    notes = Notes()
    duty = understand(arguments, notes)
    methods = [METHODS[name](duty, find_form(families()[name], arguments.form)) for name in names]
    candidates = [method.select() for method in methods]
    for method in methods:
        notes.include(method.notes)
    compares = len(names) > 1 and len(notes.warnings) <= MOST_WARNINGS_BESIDE_FEATURES
    for method, candidate in zip(methods, candidates, strict=True):
        if compares and candidate.size:
            method.size(candidate.size).cite(notes, "radial_limit")
    return Selection(duty=duty, candidates=candidates, compares_features=compares, **notes.fields())
