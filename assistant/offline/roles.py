"""Deciding what each quantity stands for, from its unit and the words around it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from assistant.offline.lexicon import Span, Spans
from assistant.offline.vocabulary import Role, plain_words, roles
from assistant.reading.quantities import Reading
from assistant.reading.tokens import Tokens
from tools.units import DIMENSION_OF, Quantity

CLAUSE_BREAKS = (",", ";", ".", "?", "!", "\n", "|", "e", "and", "mas", "but")
LIST_JOINERS = ("e", "and", ",", "/", "ou", "or", "&", "+", "x", "ø", "-")
PREPOSITIONS = ("for", "with", "on", "para", "pra", "com")
CONNECTORS = ("de", "=", ":")
SPEED_WORDS = ("a", "at", "@")
BREAK_COST = 3.0
PREPOSITION_COST = 0.6
FOLLOWING_COST = 0.5  # a word announces the number after it sooner than the one before it
WEAK_COST = 2.0
WORTH_OF_A_WORD = 11
THINNEST_SHAFT, THICKEST_SHAFT = 6, 700  # mm; beyond these, a length that nothing announces is no shaft
FARTHEST_FROM_BARE = 2.5
FARTHEST_SECOND_SHAFT = 5
LONGEST_GAP = 16


@dataclass(frozen=True)
class Placed:
    """A reading with its role, if it has one, and the words that gave it."""

    reading: Reading
    role: str | None = None
    word: Span | None = None

    @property
    def quantity(self) -> Quantity:
        reading, role = self.reading, roles()[self.role or "ignored"]
        unit = reading.unit or (
            reading.shared_unit if role.takes(reading.shared_unit) else role.bare_unit or ""
        )
        if unit == "°" and role.bare_unit == "°C":
            unit = "°C"
        if not reading.unit and reading.fraction and unit == "mm":
            unit = "in"
        return Quantity(value=reading.value, unit=unit)


@dataclass(frozen=True)
class _Pairing:
    """The choice for one reading, chained to the choices for those before it."""

    score: float
    last: Placed | None
    earlier: "_Pairing | None"

    def items(self) -> list[Placed]:
        found, link = [], self
        while link.last and link.earlier:
            found.append(link.last)
            link = link.earlier
        return found[::-1]


def place(tokens: Tokens, readings: list[Reading], words: Iterable[Span], named: set[int]) -> list[Placed]:
    """Give each reading a role. Names of equipment (`named`) part no word from its number."""
    placed: list[Placed] = []
    for item in _pair(tokens, readings, Spans(words), named):
        if item.role is None:
            previous = placed[-1] if placed else None
            item = replace(
                item, role=_listed_role(tokens, item.reading, previous) or _default_role(item.reading)
            )
        placed.append(_plausible(item))
    return placed


def is_code(tokens: Tokens, reading: Reading) -> bool:
    """Whether a bare number is part of a tag, a date or the like: P-101, IP55, 2026-0918, 14:30."""
    before, after = tokens.at(reading.start - 1), tokens.at(reading.end)
    joined_before = tokens[reading.start].glued and (
        before.kind == "word" or (before.text in "-/:" and before.glued)
    )
    joined_after = after.glued and (
        after.kind == "word" or (after.text in "-/:°" and tokens.at(reading.end + 1).glued)
    )
    return not reading.unit and (joined_before or joined_after)


def _pair(tokens: Tokens, readings: list[Reading], words: Spans, named: set[int]) -> list[Placed]:
    """The pairing of words with the readings next to them that fits best. A word serves one reading."""
    best: dict[Span | None, _Pairing] = {None: _Pairing(0.0, None, None)}
    for index, reading in enumerate(readings):
        start = max(readings[index - 1].end if index else 0, reading.start - LONGEST_GAP)
        end = min(
            readings[index + 1].start if index + 1 < len(readings) else len(tokens), reading.end + LONGEST_GAP
        )
        options = [(0.0, Placed(reading))]
        for word in words.over(start, end):
            if word.within(start, reading.start) or word.within(reading.end, end):
                options += _options(tokens, reading, word, named)
        best = {
            item.word: max(
                (
                    _Pairing(earlier.score + gain, item, earlier)
                    for used, earlier in best.items()
                    if used is None or used != item.word
                ),
                key=lambda pairing: pairing.score,
            )
            for gain, item in sorted(options, key=lambda option: option[0])
        }
    return max(best.values(), key=lambda pairing: pairing.score).items()


def _options(tokens: Tokens, reading: Reading, word: Span, named: set[int]) -> list[tuple[float, Placed]]:
    follows = word.start >= reading.end
    if follows and tokens.at(word.end).text in CONNECTORS and tokens.at(word.end + 1).kind == "number":
        return []  # "eixo de 170" has a number of its own
    between = range(reading.end, word.start) if follows else range(word.end, reading.start)
    distance = sum(_cost(tokens, at) for at in between if at not in named) + FOLLOWING_COST * follows
    options = []
    for name in word.meanings:
        role, item = roles()[name], Placed(reading, name, word)
        if role.takes(reading.unit or reading.shared_unit):
            reach = role.reach
        elif reading.unit or role.bare_unit is None or (follows and not role.units and not reading.decimals):
            continue
        elif (
            reading.start != word.end
            and tokens[reading.start].glued
            and tokens.at(reading.start - 1).kind == "word"
        ):
            continue  # part of a name, such as S2
        elif follows and is_code(tokens, reading) and tokens.at(reading.start - 1).text == "-":
            continue  # the end of a tag, such as FD-3310
        elif name == "shaft" and not follows and tokens.at(reading.start - 1).text in SPEED_WORDS:
            continue
        else:
            strict = follows or name == "ignored" or is_code(tokens, reading) or reading.in_words
            reach = 0.9 if strict else FARTHEST_FROM_BARE
        is_weak = role.weak or (
            name == "shaft" and reading.unit == "mm" and reading.value < 2 * THINNEST_SHAFT
        )
        if distance <= reach and _is_usual(role, _plausible(item).quantity):
            options.append((WORTH_OF_A_WORD - distance - WEAK_COST * is_weak, item))
    return options


def _cost(tokens: Tokens, at: int) -> float:
    token = tokens[at]
    if token.text == "e" and tokens.at(at + 1).text in ("de", "so"):  # "é de", with its accent folded away
        return 0.1
    if token.text == "e" and tokens.at(at + 1).kind == "number":
        return 1
    if token.text in CLAUSE_BREAKS:
        return BREAK_COST
    if token.text in PREPOSITIONS:
        return PREPOSITION_COST
    return 0.1 if token.kind == "mark" or token.text in plain_words("fillers") else 1


def _listed_role(tokens: Tokens, reading: Reading, previous: Placed | None) -> str | None:
    """The role that a number takes from the one before it: "shafts 120 and 140", "42 x 110"."""
    if previous is None or previous.role not in ("shaft", "ignored", "other_length"):
        return None
    between = [token.text for token in tokens[previous.reading.end : reading.start]]
    if previous.role == "other_length":
        return (
            previous.role if len(between) == 1 and between[0] in LIST_JOINERS and between != [","] else None
        )
    if between == ["x"] and previous.role == "shaft" and reading.value >= 1.8 * previous.reading.value:
        return "length"
    if reading.unit:
        return None
    joined = all(word in LIST_JOINERS for word in between) and len(between) <= 2
    if previous.role == "ignored":
        return "ignored" if joined and between and tokens[reading.start].glued else None
    near = len(between) <= FARTHEST_SECOND_SHAFT and not is_code(tokens, reading) and not reading.in_words
    alike = previous.reading.value / 4 <= reading.value <= previous.reading.value * 4
    return "shaft" if alike and (joined or near) else None


def _default_role(reading: Reading) -> str | None:
    unit = reading.unit or reading.shared_unit
    if unit == "°":  # nobody's shafts are that far out of line
        return "temperature" if abs(reading.value) > 15 else "angular"
    if DIMENSION_OF.get(unit) == "length" and 0 < abs(reading.quantity.to("mm")) < THINNEST_SHAFT:
        return "misalignment"
    if DIMENSION_OF.get(unit) == "length" and (unit == "m" or reading.quantity.to("mm") > THICKEST_SHAFT):
        return "length"
    for name, role in roles().items():
        if role.default and role.takes(unit) and (reading.unit or _is_usual(role, reading.quantity)):
            return name
    return "ignored" if reading.unit else None


def is_usual(item: Placed) -> bool:
    """Whether a bare number could have this role."""
    role = roles()[item.role or "ignored"]
    return role.bare_unit is not None and _is_usual(role, item.quantity)


def _is_usual(role: Role, quantity: Quantity) -> bool:
    return role.is_usual(quantity.to("mm") if DIMENSION_OF.get(quantity.unit) == "length" else quantity.value)


def _plausible(item: Placed) -> Placed:
    """`item` with the reading of "1.250" that its role allows, where only one does."""
    reading, role = item.reading, roles()[item.role or "ignored"]
    if reading.other is None or reading.fraction:
        return item
    swapped = replace(item, reading=replace(reading, value=reading.other, other=None))
    if _is_usual(role, item.quantity) == _is_usual(role, swapped.quantity):
        return max(item, swapped, key=lambda i: i.reading.value) if item.role == "speed" else item
    return replace(item, reading=replace(reading, other=None)) if _is_usual(role, item.quantity) else swapped
