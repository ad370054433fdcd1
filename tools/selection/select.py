"""Choosing a size in one family, or comparing several."""

from corpus.families import families
from tools.couplings import find_form
from tools.results import Result
from tools.selection.arguments import SelectCoupling
from tools.selection.duty import Duty, require_complete, understand
from tools.selection.methods import METHODS, family_ids
from tools.selection.notes import Notes
from tools.selection.results import Candidate


class Selection(Result):
    duty: Duty
    candidates: list[Candidate]


def select_coupling(arguments: SelectCoupling) -> Selection:
    """The smallest coupling for a drive, in the named families or in all, each by its own catalog's method.

    Needs a power and a speed (or a torque), and the driven machine (or a service factor). Pass only what
    the user said: the rest has defaults, which the result states.
    """
    names = family_ids(arguments.families)
    if arguments.form and not arguments.families:
        names = [name for name in names if families()[name].forms]
    require_complete(arguments)
    notes = Notes()
    duty = understand(arguments, notes)
    candidates = []
    for name in names:
        method = METHODS[name](duty, find_form(families()[name], arguments.form))
        candidate = method.select()
        if candidate.size and len(names) > 1:  # a comparison quotes this limit
            method.size(candidate.size).cite(method.notes, "radial_limit")
        candidates.append(candidate)
        notes.include(method.notes)
    return Selection(duty=duty, candidates=candidates, **notes.fields())
