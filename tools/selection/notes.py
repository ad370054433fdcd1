"""Gathering assumptions, warnings, errata and sources while a method works."""

from typing import Any, TypeVar

from corpus.errata import errata_at
from tools.results import Correction, Notice, Reference, Result, notice

Item = TypeVar("Item")


class Notes(Result):
    def assume(self, code: str, /, **values: object) -> None:
        _add_notice(self.assumptions, notice(code, **values))

    def warn(self, code: str, /, **values: object) -> None:
        _add_notice(self.warnings, notice(code, **values))

    def cite(self, table: str) -> None:
        if all(reference.topic != table for reference in self.references):
            self.references.append(Reference.to_table(table))

    def rest_on(self, table: str, row: str, column: str) -> None:
        """Cite a cell's table, and own up to any erratum on that cell."""
        self.cite(table)
        for erratum in errata_at(table, row, column):
            _add(self.errata, Correction.of(erratum.id))

    def include(self, other: Result) -> None:
        for assumption in other.assumptions:
            _add_notice(self.assumptions, assumption)
        for warning in other.warnings:
            _add_notice(self.warnings, warning)
        for correction in other.errata:
            _add(self.errata, correction)
        self.references = list(dict.fromkeys([*self.references, *other.references]))

    def fields(self) -> dict[str, Any]:
        """The keyword arguments that put these notes into a tool's result."""
        return dict(self)


def _add(items: list[Item], item: Item) -> None:
    if item not in items:
        items.append(item)


def _add_notice(notices: list[Notice], new: Notice) -> None:
    """Notices that differ only in their `families` become one, so that a comparison stays short."""
    for place, old in enumerate(notices):
        before, added = old.values.get("families"), new.values.get("families")
        alike = old.code == new.code and {**old.values, "families": added} == new.values
        if alike and isinstance(before, list) and isinstance(added, list):
            families = before + [family for family in added if family not in before]
            notices[place] = notice(old.code, **{**old.values, "families": families})
            return
    _add(notices, new)
