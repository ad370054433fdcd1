"""What every family shares: the smallest size that passes all the checks."""

from collections.abc import Callable

from corpus.families import families
from corpus.sizes import size_columns, size_data
from tools.results import Check, Coupling
from tools.selection.notes import Notes
from tools.selection.results import CAPPING_CHECKS, Candidate, Features, Trial
from tools.units import Quantity

# These grow in step with the power.
LOAD_CHECKS = ("torque", "application_factor", "power_speed_ratio")


class Size:
    """One size's data, with units."""

    def __init__(self, family: str, key: str, form: str | None = None) -> None:
        self.key = key
        self.coupling = Coupling(family=family, size=key, form=form)
        self._row = size_data(family, key, form)
        self._tables = size_columns(family, form)

    def get(self, column: str) -> Quantity | None:
        return None if self._row.optional(column) is None else self[column]

    def __getitem__(self, column: str) -> Quantity:
        return Quantity(value=self._row.number(column), unit=self._tables[column].columns[column].unit)

    def cite(self, notes: Notes, *columns: str) -> None:
        for column in columns:
            if column in self._tables:
                notes.rest_on(self._tables[column].id, self.key, column)

    def features(self) -> Features:
        cells = {column: self.get(column) for column in Features.model_fields}
        # A rigid form has no teeth to grease.
        rigid = self._row.optional("angular_limit") == 0
        lubricated = families()[self.coupling.family].lubricated and not rigid
        return Features.model_validate({**cells, "lubricated": lubricated})


def smallest_passing(family: str, form: str | None, checks: Callable[[Size], list[Check]]) -> Candidate:
    """The family's smallest size that passes `checks`, with the check that decided it."""
    candidate = Candidate(family=family, form=form)
    trials = []
    for key in families()[family].sizes():
        size = Size(family, key, form)
        trial = Trial(size=key, checks=checks(size))
        if not trial.failed:
            candidate.size, candidate.checks, candidate.features = key, trial.checks, size.features()
            candidate.margin = margin(trial.checks)
            break
        trials.append(trial)
    if trials:
        candidate.rejected = trials[-1] if candidate.size else _nearest_miss(trials)
        candidate.deciding_check = candidate.rejected.failed[0].name
    else:
        candidate.deciding_check = max(candidate.checks, key=lambda check: check.used or 0).name
    return candidate


def margin(checks: list[Check]) -> float:
    """The share by which the load may grow; negative in an overload."""
    return 1 / load_share(checks) - 1


def load_share(checks: list[Check]) -> float:
    """How much of the size's capacity the load takes up."""
    return max(check.used or 0 for check in checks if check.name in LOAD_CHECKS)


def _nearest_miss(trials: list[Trial]) -> Trial:
    """The first size that is big enough but fails otherwise, or else the largest."""
    for trial in trials:
        if not trial.too_small:
            return trial
    # The largest size is too small, so its other failures are beside the point.
    largest = trials[-1]
    return Trial(size=largest.size, checks=[c for c in largest.checks if c.name not in CAPPING_CHECKS])
