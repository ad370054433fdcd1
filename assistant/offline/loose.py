"""Making sense of the numbers that come with no unit and no word of their own."""

from dataclasses import dataclass, replace

from assistant.offline.designations import Designations
from assistant.offline.lexicon import Span
from assistant.offline.roles import SPEED_WORDS, Placed, is_code, is_usual
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import plain_words, roles
from assistant.reading.quantities import Reading
from tools.misalignment.arguments import KINDS as DIRECTIONS
from tools.units import Quantity

SLOWEST_BARE_SPEED, SLOWEST_MOTOR, FASTEST_BARE_SPEED = 300, 700, 20000
DETERMINERS = ("o", "do", "no", "um", "num", "pro", "the", "a", "an", "size")
FARTHEST_ROLE_WORD = 4
LONGEST_BARE_ANSWER = 4  # tokens; in a longer text, "dois" or "two" is just a word


@dataclass(frozen=True)
class Expectation:
    """What the conversation so far makes of a number that stands alone."""

    family: str | None = None
    roles: tuple[str, ...] = ()
    size_first: bool = True
    earlier: tuple[tuple[str, Quantity], ...] = ()  # the last call's values by role, the newest first

    @property
    def loads(self) -> list[tuple[str, str]]:
        """The power or torque last given, with its unit."""
        return [(role, value.unit) for role, value in self.earlier if role in ("power", "torque")]


def place_loose(
    tags: Tags,
    placed: list[Placed],
    withdrawn: list[Placed],
    designations: Designations,
    expected: Expectation,
) -> tuple[list[Placed], list[Quantity]]:
    """`placed` with the roles that can be inferred, and the numbers that are left over."""
    kept = [item for item in placed if item.role]
    taken, gone = {item.role for item in kept}, {item.reading.value for item in withdrawn}
    for at, item in enumerate(kept):
        if item.role == "misalignment" and "radial" in taken:
            kept[at] = _of_a_free_word(tags, item.reading, taken) or item
    unplaced = []
    for reading in (
        item.reading for item in placed if not item.role and not is_code(tags.tokens, item.reading)
    ):
        found = (
            _with_earlier_role(reading, gone, expected)
            or (
                _of_a_free_word(tags, reading, taken)
                if expected.roles and expected.roles[0] in DIRECTIONS
                else None
            )
            or _in_earlier_unit(tags, reading, expected)
            or _inferred(tags, reading, taken, expected)
        )
        may_be_size = found is None or (not found.word and (expected.size_first or bool(tags.products)))
        if (
            may_be_size
            and _stands_as_size(tags, reading, taken, expected)
            and designations.claim_loose(reading)
        ):
            continue
        if found:
            kept.append(found)
            taken.add(found.role)
        elif not (reading.in_words or _is_a_count(tags, reading)):
            unplaced.append(reading.quantity)
    return sorted(kept, key=lambda item: item.reading.start), unplaced


def _is_a_count(tags: Tags, reading: Reading) -> bool:
    """As in "2 acoplamentos pra 2 bombas", which changes no size."""
    things = [
        *tags.machines.over(reading.end, reading.end + 1),
        *tags.cued("topic.coupling").over(reading.end, reading.end + 1),
    ]
    return bool(things) and tags.tokens[reading.end].text.endswith("s")


def _stands_as_size(tags: Tags, reading: Reading, taken: set[str | None], expected: Expectation) -> bool:
    """Among a drive's figures, or in place of one, only "the 45" is a size."""
    before = tags.tokens.at(reading.start - 1)
    is_a_label = (
        before.kind == "word"
        and before.text not in plain_words("fillers")
        and not tags.follows("", reading.start, 0)
    )
    if is_a_label or (tags.cued("turn.insists") and not tags.products):
        return False  # "bay 2", or the figure that the user insists on
    if taken & {"power", "absorbed_power", "speed", "frequency"} or expected.loads:
        return (
            tags.tokens.at(reading.start - 1).text in DETERMINERS
            and len(tags.tokens) - reading.end < FARTHEST_ROLE_WORD
        )
    return True


def _with_earlier_role(reading: Reading, gone: set[float], expected: Expectation) -> Placed | None:
    """In "not 60, it is 38", the 38 is whatever the 60 was."""
    for role, quantity in expected.earlier:
        if quantity.value in gone and not reading.in_words:
            return Placed(
                replace(reading, unit=quantity.unit), role, Span(reading.start, reading.end, (role,))
            )
    return None


def _in_earlier_unit(tags: Tags, reading: Reading, expected: Expectation) -> Placed | None:
    """After "10 cv", both "and 15?" and "what if the motor is a 15?" mean cv."""
    for role, unit in expected.loads:
        for word in tags.roles.ending(reading.start - FARTHEST_ROLE_WORD, reading.start):
            if role in word.meanings and (role != "power" or reading.value < SLOWEST_MOTOR):
                return Placed(replace(reading, unit=unit), role, word)
    is_alone = (
        len(tags.readings) == 1
        and len(tags.unknown) <= 1
        and not (tags.roles or tags.properties or tags.products)
    )
    if not (expected.earlier and is_alone) or tags.tokens.at(reading.start - 1).text in DETERMINERS:
        return None
    role, newest = expected.earlier[0]
    if role != "speed" and reading.value >= SLOWEST_MOTOR:
        return None
    return Placed(replace(reading, unit=newest.unit), role, Span(reading.start, reading.end, (role,)))


def _of_a_free_word(tags: Tags, reading: Reading, taken: set[str | None]) -> Placed | None:
    """In "the axial came out negative on the gauge, -0.9", the one direction left without a figure."""
    free = {
        role: span
        for span in tags.roles
        for role in span.meanings
        if role in DIRECTIONS and role not in taken
    }
    if len(free) != 1 or reading.in_words:
        return None
    ((role, word),) = free.items()
    return Placed(reading, role, word) if reading.unit or reading.decimals else None


def _inferred(tags: Tags, reading: Reading, taken: set[str | None], expected: Expectation) -> Placed | None:
    if reading.in_words and len(tags.tokens) - (reading.end - reading.start) > LONGEST_BARE_ANSWER:
        return Placed(reading, "speed") if "speed" not in taken and reading.value >= SLOWEST_MOTOR else None
    free = [name for name in expected.roles if name not in taken or roles()[name].several == "list"]
    if tags.cued("topic.keyway") and ("shaft" not in taken or tags.follows("word.other", reading.start)):
        free.append("shaft")
    role = next((name for name in free if is_usual(Placed(reading, name))), None)
    has_speed = "speed" in taken or (
        "poles" in taken and (reading.value < SLOWEST_MOTOR or reading.end in tags.unknown)
    )
    if not has_speed and _looks_like_speed(tags, reading):
        role = "speed" if role is None or reading.value >= SLOWEST_MOTOR else role
    elif "gear_ratio" not in taken and tags.follows("about.gearbox", reading.start, 1):
        role = "gear_ratio"
    return Placed(reading, role) if role else None


def _looks_like_speed(tags: Tags, reading: Reading) -> bool:
    counts_something = reading.end in tags.unknown and tags.tokens[reading.end].text.endswith("s")
    if tags.follows("brand.", reading.start, 1) or counts_something:
        return False
    after_at = tags.tokens.at(reading.start - 1).text in SPEED_WORDS and not reading.in_words
    return after_at or SLOWEST_BARE_SPEED <= reading.value <= FASTEST_BARE_SPEED
