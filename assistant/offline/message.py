"""What one message says: its couplings, values, machine and cues, whatever is to be done with them."""

from dataclasses import dataclass, field
from typing import Any

from assistant.offline.lexicon import meanings
from assistant.offline.tags import Tags
from assistant.offline.values import Doubt
from tools.results import Coupling
from tools.units import Quantity


@dataclass(frozen=True)
class Message:
    text: str
    tags: Tags
    cues: frozenset[str]
    couplings: list[Coupling]  # with a size or without, in the order named
    values: dict[str, list[Quantity]]
    announced: frozenset[str] = frozenset()  # the roles that a word gave, and no default
    last_named: Coupling | None = None
    machine: str | None = None
    other_machines: list[str] = field(default_factory=list)
    unknown_machine: str | None = None
    frame: str | None = None
    properties: list[str] = field(default_factory=list)
    letters: list[str] = field(default_factory=list)
    unit: str | None = None
    withdrawn: list[Quantity] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    unplaced: list[Quantity] = field(default_factory=list)
    unknown_words: list[str] = field(default_factory=list)

    def says(self, *cues: str) -> bool:
        """Whether it has one of these cues. "group." stands for all of a group."""
        return any(
            cue == own or (cue.endswith(".") and own.startswith(cue)) for cue in cues for own in self.cues
        )

    def choice(self, group: str) -> str | None:
        """The last cue of `group` that it has."""
        named = [name for span in self.tags.cues for name in span.meanings if name in self.cues]
        found = [name for name in [*sorted(self.cues - set(named)), *named] if name.startswith(f"{group}.")]
        return found[-1].partition(".")[2] if found else None

    def has(self, *names: str) -> bool:
        return any(name in self.values for name in names)

    def quantity(self, *names: str) -> dict[str, Any] | None:
        """The value of the first of these roles that has one, as a tool takes it."""
        return next((self.values[name][0].model_dump() for name in names if name in self.values), None)

    def quantities(self, name: str) -> list[dict[str, Any]]:
        return [value.model_dump() for value in self.values.get(name, ())]

    def number(self, name: str) -> float | None:
        value = self.values[name][0].value if name in self.values else None
        return int(value) if value is not None and value.is_integer() else value

    @property
    def sized(self) -> list[Coupling]:
        return [coupling for coupling in self.couplings if coupling.size]

    @property
    def families(self) -> list[str]:
        return list(dict.fromkeys(coupling.family for coupling in self.couplings))

    @property
    def table(self) -> str | None:
        return next(iter(meanings(self.tags.tables)), None)
