"""Finding the size that can take another's place."""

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
    wants_prose,
)

LONGEST_BRAND_NAME = 6


def _wants_replacement(message: Message, context: Context) -> bool:
    has_other_family = bool(message.sized) and len(message.families) > len({c.family for c in message.sized})
    is_implied = (
        has_other_family
        and not message.values
        and (message.says("ask.which", "ask.select") if message.properties else not message.says("ask.prose"))
        and not message.says("ask.compare")
    )
    if message.has(*LOADS) or not (message.says("topic.replace", "brand.gear") or is_implied):
        return False
    has_size = any(coupling.size for coupling in couplings_in_question(message, context))
    if message.says("brand.gear"):
        is_flange = message.says("topic.replace", "about.flange") or "aee" in message.families
        return is_flange and (has_size or _brand_size(message) is not None)
    if not message.sized:  # after a selection, another family is sized for the drive itself
        has_size = any(coupling.size for coupling in context.couplings()) and not context.last(*DRIVE_TOOLS)
    has_target = len(message.families) > len(message.sized) or message.says(
        "about.all_families", "about.flange"
    )
    return has_size and (
        has_target or (is_terse(message, 1) and not wants_prose(message) and not message.properties)
    )


def _replace(message: Message, context: Context) -> Call:
    last = context.last()
    earlier = last.arguments if last and last.name == "replace_coupling" else {}
    old = as_argument(next(iter(message.sized), None))
    if message.says("brand.gear") and not old and (size := _brand_size(message)):
        return Call("replace_coupling", {"other_brand": size})
    old = (
        old or earlier.get("coupling") or as_argument(next((c for c in context.couplings() if c.size), None))
    )
    targets = [family for family in message.families if not old or family != old["family"]]
    is_aee = bool(old and old["family"] == "aee")
    if message.says("brand.gear") or (is_aee and message.says("about.flange") and not targets):
        return Call("replace_coupling", given(coupling=old, flange=True))
    kept = {
        name: value for name, value in earlier.items() if name in ("speed", "shafts") and not message.sized
    }
    new = given(
        coupling=old,
        families=targets or (None if message.says("about.all_families") else earlier.get("families")),
        speed=message.quantity("speed"),
        shafts=message.quantities("shaft")[:2],
    )
    return Call("replace_coupling", kept | new)


def _brand_size(message: Message) -> str | None:
    """Another maker's name with the designation after it."""
    tokens = message.tags.tokens
    for span in message.tags.cued("brand.gear"):
        numbers = [
            at for at in range(span.end, span.end + LONGEST_BRAND_NAME) if tokens.at(at).kind == "number"
        ]
        whole = [at for at in numbers if not (tokens[at].glued and tokens[at - 1].text == "g")] or numbers
        if whole:
            start = whole[0]
            end = next(at for at in range(start + 1, len(tokens) + 1) if not _is_suffix(message, at))
            return f"{tokens.text(span.start, span.end)} {tokens.text(start, end)}".title()
    return None


def _is_suffix(message: Message, at: int) -> bool:
    token = message.tags.tokens.at(at)
    return token.text in ("g", "t") or (token.text in ("/", "-", "1", "2") and token.text != "")


REPLACE = Skill(("replace_coupling",), _wants_replacement, lambda message: bool(message.couplings), _replace)
