"""Finding the size that can take another's place."""

import re

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS
from assistant.offline.skills.skill import (
    Call,
    Skill,
    as_argument,
    couplings_in_question,
    given,
    is_terse,
    only,
    wants_prose,
)

TOOL = "replace_coupling"
BRAND_SIZE = re.compile(r"(?<![g\d])\d+(?:[.,]\d)?(?:[ -]1/2)?(?: ?[gt]\b)?")  # in "G20 1030G", the second
LONGEST_DESIGNATION = 9  # tokens after the maker's name


def _is_asked(message: Message, context: Context) -> bool:
    if message.has(*LOADS):
        return False
    if message.says("brand.gear"):
        has_size = any(coupling.size for coupling in couplings_in_question(message, context))
        is_flange = message.says("topic.replace", "about.flange") or "aee" in message.families
        return is_flange and (has_size or _brand_size(message) is not None)
    if not (message.says("topic.replace") or _is_implied(message)):
        return False
    # After a selection, another family is sized for the drive itself.
    has_earlier = any(coupling.size for coupling in context.couplings()) and not context.last(*DRIVE_TOOLS)
    has_target = len(message.families) > len(message.sized) or message.says(
        "about.all_families", "about.flange"
    )
    is_bare = is_terse(message, 1) and not (wants_prose(message) or message.properties)
    return (bool(message.sized) or has_earlier) and (has_target or is_bare)


def _is_implied(message: Message) -> bool:
    """By a size beside another family: "what is the D-11 in AEE?"."""
    sized = {coupling.family for coupling in message.sized}
    if not sized or sized == set(message.families) or message.values or message.says("ask.compare"):
        return False
    return message.says("ask.which", "ask.select") if message.properties else not message.says("ask.prose")


def _call(message: Message, context: Context) -> Call:
    if not message.sized and (other := _brand_size(message)):
        return Call(TOOL, {"other_brand": other})
    earlier = context.just_asked(TOOL)
    discussed = next((coupling for coupling in context.couplings() if coupling.size), None)
    old = as_argument(next(iter(message.sized), None)) or earlier.get("coupling") or as_argument(discussed)
    family = old["family"] if old else None
    targets = [name for name in message.families if name != family]
    if message.says("brand.gear") or (family == "aee" and message.says("about.flange") and not targets):
        return Call(TOOL, given(coupling=old, flange=True))
    new = given(
        coupling=old,
        families=targets or (None if message.says("about.all_families") else earlier.get("families")),
        speed=message.quantity("speed"),
        shafts=message.quantities("shaft")[:2],
    )
    return Call(TOOL, new if message.sized else only(earlier, ("speed", "shafts")) | new)


def _brand_size(message: Message) -> str | None:
    """Another maker's name with the size after it."""
    tokens = message.tags.tokens
    for span in message.tags.cued("brand.gear"):
        if size := BRAND_SIZE.search(tokens.text(span.end, span.end + LONGEST_DESIGNATION)):
            return f"{tokens.text(span.start, span.end)} {size[0]}".title()
    return None


REPLACE = Skill((TOOL,), _is_asked, lambda message: bool(message.couplings), _call)
