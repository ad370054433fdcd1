"""Values that the message itself takes back: "15 cv, I mean 20", "60 rpm, not 600", "it was 0.7, now 0.2"."""

from dataclasses import replace

from assistant.offline.roles import Placed
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import roles
from tools.units import DIMENSION_OF

CHANGE_WORDS = ("para", "pra", "por", "to", "->")
LONGEST_CHANGE = 4  # tokens between the two values of "from 20 cv up to a 30 cv"


def revised(tags: Tags, placed: list[Placed]) -> tuple[list[Placed], list[Placed]]:
    """What stands, and what is withdrawn. A value that replaces another takes over its role and unit."""
    kept: list[Placed] = []
    withdrawn: list[Placed] = []
    for item in placed:
        old = next(
            (other for other in reversed(kept) if _replaces(tags, item, other, other is kept[-1])), None
        )
        if old:
            kept.remove(old)
            withdrawn.append(old)
        kept.append(_in_place_of(old, item) if old else item)
    for item in [item for item in kept if _is_past(tags, item)]:
        if item.role is None or any(other.role == item.role and not _is_past(tags, other) for other in kept):
            kept.remove(item)
            withdrawn.append(item)
    return kept, withdrawn


def _replaces(tags: Tags, new: Placed, old: Placed, is_next: bool) -> bool:
    start, end = old.reading.end, new.reading.start
    is_corrected = (
        is_next and end - start <= LONGEST_CHANGE + 2 and _is_cued(tags, "turn.revises", start, end)
    )
    if is_corrected:
        return _could_stand_for(new, old) or old.role is None
    if "shaft" in (old.role, new.role) or old.role == "ignored" or _is_past(tags, new):
        return False  # "a 42 to a 48" and "the new pump's is 48" are two shafts
    is_change = is_next and end - start <= LONGEST_CHANGE and tags.tokens.at(start).text in CHANGE_WORDS
    if is_change:
        return old.role == new.role or (old.role is None and not old.reading.unit)
    is_update = _is_cued(tags, "turn.now", start, new.reading.end + 1)
    is_same = old.role == new.role or (is_next and new.role == "misalignment" and _could_stand_for(new, old))
    return is_update and is_same and old.role is not None


def _is_cued(tags: Tags, cue: str, start: int, end: int) -> bool:
    return any(span.within(start, end) for span in tags.cued(cue))


def _could_stand_for(new: Placed, old: Placed) -> bool:
    if old.role is None or (new.word and new.role != old.role):
        return False
    return not new.reading.unit or roles()[old.role].takes(new.reading.unit)


def _in_place_of(old: Placed, new: Placed) -> Placed:
    if not _could_stand_for(new, old):
        return new
    unit = new.reading.unit or (old.reading.unit if old.reading.unit in DIMENSION_OF else "")
    return Placed(replace(new.reading, unit=unit or old.reading.unit), old.role, new.word or old.word)


def _is_past(tags: Tags, item: Placed) -> bool:
    start = min(item.reading.start, item.word.start) if item.word else item.reading.start
    return tags.is_negated(start) or tags.is_negated(item.reading.start) or tags.follows("turn.past", start)
