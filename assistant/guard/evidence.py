"""What an LLM may draw on in one turn, kept apart by where it came from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from assistant import search
from assistant.guard.clauses import Clause, read_clauses
from assistant.guard.schedule import implied_schedule
from assistant.guard.sizes import Size
from assistant.reply import ToolCall, Turn
from assistant.toolbox import Outcome, outcomes_of
from corpus.families import families
from corpus.text import Language
from tools.units import Quantity

# The arguments that are plain numbers, with the unit that a user writes after each.
ARGUMENT_UNITS = {
    "hours_per_day": "h",
    "starts_per_hour": "starts/h",
    "poles": "poles",
    "cylinders": "cylinders",
    "bolts": "bolts",
    "frequency_hz": "Hz",
    "top_frequency_hz": "Hz",
}
LARGEST_FACTOR = 6


class Facts:
    """The figures, sizes and codes of some texts and tool data."""

    def __init__(self, clauses: Iterable[Clause], data: Iterable[Any] = ()) -> None:
        self.values: dict[str, set[float]] = {}  # by unit; "" holds the bare numbers
        self.sizes: set[Size] = set()
        self.codes: set[str] = set()
        texts = []
        for clause in clauses:
            texts.append(clause.text)
            self.sizes.update(clause.sizes)
            self.codes.update(clause.codes)
            for reading in (figure.reading for figure in clause.figures):
                self._add(reading.value, reading.unit)
                self._add(reading.value, reading.unit or reading.shared_unit)
        self.text = " ".join(texts)
        for item in data:
            self._take(item)

    def _add(self, value: float, unit: str) -> None:
        self.values.setdefault(unit, set()).add(value)

    def _take(self, data: Any) -> None:
        if isinstance(data, list):
            for item in data:
                self._take(item)
        elif isinstance(data, dict):
            self.sizes.update(_sizes_in(data))
            for value, unit in _quantities_in(data):
                self._add(value, unit)
            self._take(list(data.values()))

    def has(self, quantity: Quantity) -> bool:
        """Exactly, with the same unit."""
        return any(is_same(quantity.value, value) for value in self.values.get(quantity.unit, ()))

    def names(self, size: Size) -> bool:
        return any(size.may_be(known) for known in self.sizes)


def _sizes_in(data: dict[str, Any]) -> Iterator[Size]:
    """Of a coupling, of a candidate with the size that it rejected, or of a look-up's entry."""
    family = (data.get("coupling") or data).get("family")
    if isinstance(family, str) and family in families():
        sizes = [data.get("size"), (data.get("rejected") or {}).get("size"), *data.get("sizes", ())]
        yield from (Size.of(family, size) for size in sizes if isinstance(size, str))


def _quantities_in(data: dict[str, Any]) -> Iterator[tuple[float, str]]:
    value = data.get("value")
    if isinstance(value, int | float) and isinstance(data.get("unit"), str):
        yield value, data["unit"]
    elif isinstance(value, dict) and data.get("property") == "bolts":
        yield value["value"], "bolts"
    for name, item in data.items():
        if isinstance(item, int | float) and (name in ARGUMENT_UNITS or name.endswith("_nm")):
            yield item, ARGUMENT_UNITS.get(name, "N·m")


def is_same(one: float, other: float) -> bool:
    return abs(abs(one) - abs(other)) <= 1e-6 * abs(other)


@dataclass(frozen=True)
class Evidence:
    message: str
    language: Language
    history: Sequence[Turn]
    outcomes: Sequence[Outcome]  # this turn's, so far
    expected: Sequence[ToolCall]  # what the offline model would call: a second reading of the message

    @cached_property
    def user(self) -> Facts:
        """What the user wrote in this conversation."""
        return Facts(self._written)

    @cached_property
    def _written(self) -> list[Clause]:
        earlier = (read_clauses(turn.message, turn.reply.language) for turn in self.history)
        return [*(clause for clauses in earlier for clause in clauses), *self.asked]

    @property
    def asked(self) -> Sequence[Clause]:
        return read_clauses(self.message, self.language)

    @cached_property
    def in_hand(self) -> Sequence[Outcome]:
        """The results that an answer is about: this turn's, or else the latest."""
        earlier = (outcomes_of(turn.reply) for turn in reversed(self.history))
        return self.outcomes or next(filter(None, earlier), [])

    @cached_property
    def calculated(self) -> Facts:
        """What the calculations and look-ups of this conversation took and gave."""
        found = [(outcome, language) for outcome, language in self._all() if outcome.call.name != search.NAME]
        clauses = (clause for outcome, language in found for clause in shown(outcome, language))
        calls = (outcome.call for outcome, _ in found)
        return Facts(clauses, [[{} if "problem" in c.result else c.arguments, c.result] for c in calls])

    @cached_property
    def retrieved(self) -> Facts:
        """The passages that the answer will cite."""
        found = [outcome for outcome in self.in_hand if outcome.call.name == search.NAME]
        return Facts(clause for outcome in found for clause in shown(outcome, self.language))

    @cached_property
    def passages(self) -> list[dict[str, Any]]:
        return [passage for outcome in self.in_hand for passage in outcome.call.result.get("passages", [])]

    @cached_property
    def notes(self) -> Facts:
        """Those of the passages that are our own notes, which nobody can plant a figure in."""
        texts = (passage["text"] for passage in self.passages if passage["kind"] == "summary")
        return Facts(clause for text in texts for clause in read_clauses(text, self.language))

    @cached_property
    def implied(self) -> Facts:
        """What the user's words stand for: 24 h for "nonstop"."""
        read = [call.arguments for call in self.expected if call.name != search.NAME]
        return Facts((), [*read, *implied_schedule(self._written)])

    @cached_property
    def sizes(self) -> tuple[Size, ...]:
        """Those under discussion whose number alone can mean nothing else, as 1.5 may mean a factor."""
        named = (size for size in self.calculated.sizes | self.user.sizes if size.family)
        factors = self.calculated.values.get("", ())
        return tuple(
            sorted(size for size in named if size.key[0] > LARGEST_FACTOR or size.key[0] not in factors)
        )

    def repeats(self, clause: Clause) -> bool:
        """Whether a calculation in hand has the clause's sentence word for word."""
        return _wording(clause) in self._sentences

    @cached_property
    def _sentences(self) -> set[str]:
        found = (outcome for outcome in self.in_hand if outcome.call.name != search.NAME)
        return {_wording(clause) for outcome in found for clause in shown(outcome, self.language)}

    def calls(self) -> Iterator[ToolCall]:
        return (outcome.call for outcome, _ in self._all())

    def _all(self) -> Iterator[tuple[Outcome, Language]]:
        for turn in self.history:
            yield from ((outcome, turn.reply.language) for outcome in outcomes_of(turn.reply))
        yield from ((outcome, self.language) for outcome in self.outcomes)


def shown(outcome: Outcome, language: Language) -> list[Clause]:
    """What the model read of a result, and the sources that go with it."""
    sources = "\n".join(f"{c.source} {c.title}: {c.section}" for c in outcome.card.citations)
    cited = (
        replace(clause, figures=[]) for clause in read_clauses(sources, language)
    )  # "slide 10" is no figure
    return [*read_clauses(outcome.text(language), language), *cited]


def _wording(clause: Clause) -> str:
    return " ".join(part.text for part in clause.sentence).strip("-. ")
