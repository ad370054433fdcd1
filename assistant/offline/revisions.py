"""Values that the message itself takes back: "15 cv, I mean 20", "60 rpm, not 600", "it was 0.7, now 0.2"."""

from bisect import bisect
from dataclasses import replace

from assistant.offline.roles import Placed
from assistant.offline.tags import Tags
from assistant.offline.vocabulary import roles
from tools.units import DIMENSION_OF

CHANGE_WORDS = ("para", "pra", "por", "to", "->")
LONGEST_CHANGE = 4  # tokens between the two values of "from 20 cv up to a 30 cv"
FARTHEST_UPDATED = 100  # values between an old one and the one that "now" brings in


def revised(tags: Tags, placed: list[Placed]) -> tuple[list[Placed], list[Placed]]:
    """What stands, and what is withdrawn. A value that replaces another takes over its role and unit."""
    kept: list[Placed] = []
    withdrawn: list[Placed] = []
    for item in placed:
        at = -1 if kept and _replaces(tags, item, kept[-1]) else _updated(tags, item, kept)
        if at is not None:
            withdrawn.append(kept.pop(at))
        kept.append(item if at is None else _in_place_of(withdrawn[-1], item))
    present = {item.role for item in kept if not _is_past(tags, item)}
    standing: list[Placed] = []
    for item in kept:
        is_gone = _is_past(tags, item) and (item.role is None or item.role in present)
        (withdrawn if is_gone else standing).append(item)
    return standing, withdrawn


def _replaces(tags: Tags, new: Placed, old: Placed) -> bool:
    """Whether `new` takes the place of the value just before it."""
    start, end = old.reading.end, new.reading.start
    if end - start <= LONGEST_CHANGE + 2 and _is_cued(tags, "turn.revises", start, end):
        return _could_stand_for(new, old) or old.role is None
    if end - start <= LONGEST_CHANGE + 2 and _is_cued(tags, "turn.remade", start, end):
        return True
    if "shaft" in (old.role, new.role) or old.role == "ignored" or _is_past(tags, new):
        return False  # "a 42 to a 48" and "the new pump's is 48" are two shafts
    if end - start <= LONGEST_CHANGE and tags.tokens.at(start).text in CHANGE_WORDS:
        return old.role == new.role or (old.role is None and not old.reading.unit)
    is_update = _is_cued(tags, "turn.now", start, new.reading.end + 1) or _is_cued(
        tags, "turn.revises", start, end
    )
    is_same = old.role == new.role or (new.role == "misalignment" and _could_stand_for(new, old))
    return is_update and is_same and old.role is not None


def _updated(tags: Tags, new: Placed, kept: list[Placed]) -> int | None:
    """Where, farther back in `kept`, a value of the same role stands before the last "now"."""
    nows = tags.cued("turn.now")
    passed = bisect(nows, new.reading.end + 1, key=lambda span: span.end)
    if not passed or new.role in (None, "shaft", "ignored") or _is_past(tags, new):
        return None
    now, earlier = nows[passed - 1], reversed(range(len(kept) - 1)[-FARTHEST_UPDATED:])
    return next(
        (at for at in earlier if kept[at].role == new.role and kept[at].reading.end <= now.start), None
    )


def _is_cued(tags: Tags, cue: str, start: int, end: int) -> bool:
    return any(span.within(start, end) for span in tags.cued(cue).over(start, end))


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
