"""Reading the tables: a value, a data sheet, a comparison or a reverse search."""

from assistant.offline.context import Context
from assistant.offline.lexicon import meanings
from assistant.offline.message import Message
from assistant.offline.skills.skill import (
    Arguments,
    Call,
    Skill,
    as_argument,
    couplings_in_question,
    given,
    is_terse,
    merged,
    wants_prose,
)
from corpus.families import families
from corpus.tables import properties, tables
from tools.results import Coupling

# A value in a question about the tables is a condition on a property.
CONDITIONS = {
    "torque": ("rated_torque", "at_least"),
    "peak_torque": ("transient_torque", "at_least"),
    "speed": ("max_speed", "at_least"),
    "radial": ("radial_limit", "at_least"),
    "misalignment": ("radial_limit", "at_least"),
    "axial": ("axial_limit", "at_least"),
    "angular": ("angular_limit", "at_least"),
    "mass": ("mass", "at_most"),
    "outer_diameter": ("outer_diameter", "at_most"),
    "length": ("length", "at_most"),
}
PROPERTY_OF_UNIT = {"N·m": "rated_torque", "kgf·m": "rated_torque", "rpm": "max_speed", "kg": "mass"}
VAGUE = ("dimensions", "capacity", "data_sheet", "bolts", "lubricant", "misalignment")
TOLD_IN_PROSE = ("grease", "lubricant", "needs_maintenance")  # for a whole family, the notes say it better
COMPARED_BY = {"smallest": "outer_diameter", "largest": "rated_torque", "lightest": "mass"}
MOST_COUPLINGS = 8


def _is_asked(message: Message, context: Context) -> bool:
    if message.has("power", "absorbed_power"):
        return False
    named = bool(_properties(message))
    is_search = bool(message.has("shaft", *CONDITIONS) or message.says("pick."))
    if message.table and not tables()[message.table].family:
        return _asks_general_table(message)
    if message.sized:
        return _asks_about_size(message, named or is_search)
    if message.says("ask.prose") and not is_search:
        return False
    if message.couplings and message.values.keys() == {"temperature"} and not message.machine:
        return not (message.says("about.make", "turn.continues") or "lubricant" in message.properties)
    if message.has("shaft", *CONDITIONS):
        is_about_coupling = message.couplings or message.says("topic.coupling", "ask.select", "pick.")
        return bool(is_about_coupling) and not message.says("ask.prose") and not message.machine
    in_question = couplings_in_question(message, context)
    named = named or _compares_earlier(message, context)
    if any(coupling.size for coupling in in_question) and (named or message.says("ask.sheet")):
        return is_terse(message, 3 if message.says("turn.refers") else 1) and not _is_prose_topic(message)
    if any(name in TOLD_IN_PROSE for name in message.properties):
        return False
    is_whole_family = named or is_search or message.says("ask.sizes")
    has_subject = message.couplings or message.says("pick.") or "allowable_pressure" in message.properties
    return (
        bool(has_subject and is_whole_family)
        and not wants_prose(message)
        and is_terse(message, 1 + 2 * is_search)
    )


def _compares_earlier(message: Message, context: Context) -> bool:
    """ "Which is the lightest?", just after several sizes were offered."""
    is_bare = message.says("pick.") and not (message.couplings or message.values)
    return is_bare and sum(bool(coupling.size) for coupling in context.couplings()) > 1


def _asks_general_table(message: Message) -> bool:
    if message.has("shaft") or "allowable_pressure" in message.properties:
        return True
    return (
        bool(_properties(message) or message.tags.rows) and is_terse(message, 0) and not wants_prose(message)
    )


def _asks_about_size(message: Message, names_data: bool) -> bool:
    if any(not families()[coupling.family].find_size(coupling.size or "") for coupling in message.sized):
        return True  # the tables name its neighbours
    if not names_data:
        is_sheet = message.says("ask.sheet") or len(message.sized) > 1
        return not wants_prose(message) and is_terse(message, 3 if is_sheet else 0)
    if _counts_something_else(message):
        return False
    if (message.says("ask.amount") or message.has("torque", "shaft")) and not message.says("ask.prose"):
        return True
    is_vague = all(name in VAGUE for name in _properties(message)) and not message.values
    if message.says("ask.prose") or _is_prose_topic(message):
        return not is_vague and not message.says("ask.why") and not _is_prose_topic(message)
    return not is_vague or is_terse(message, 3)


def _counts_something_else(message: Message) -> bool:
    """ "How many decibels at full speed?" names a property, but asks for a thing that the tables lack."""
    tokens = message.tags.tokens
    counted = [tokens.at(span.end).text for span in message.tags.cued("ask.count")]
    return any(word in message.unknown_words for word in counted) and not message.values


def _is_prose_topic(message: Message) -> bool:
    """Whether a word such as "material" or "colour" stands outside every property's name."""
    named = message.tags.properties
    topics = (
        message.tags.cued("about.make" if message.sized else "about.prose")
        if message.says("about.prose")
        else []
    )
    return any(not any(span.overlaps(other) for other in named) for span in topics)


def _properties(message: Message) -> list[str]:
    """A vague word gives way to a precise one: "the bolts' torque", "dimension C"."""
    names = list(message.properties)
    if "tightening_torque" in names or (
        "bolts" in names and "rated_torque" in names and not message.says("ask.amount")
    ):
        names = ["tightening_torque" if name in ("bolts", "rated_torque") else name for name in names]
    if "lubricant" in names and message.says("ask.amount"):
        names = ["grease_mass" if name in ("lubricant", "mass") else name for name in names]
    if any(name.endswith("_tightening") for name in names):
        names = [*(name for name in names if name not in ("rated_torque", "bolts")), "tightening_torque"]
    if message.has("temperature") and not names:
        return ["working_temperature"]
    if message.has("gap"):
        names.append("gap")
    if message.says("word.letter") or not names:
        names += message.letters
    precise = [name for name in names if name not in ("dimensions", "capacity", "data_sheet", "misalignment")]
    if not names and not message.values and message.unit in PROPERTY_OF_UNIT:
        return [PROPERTY_OF_UNIT[message.unit]]
    return list(dict.fromkeys(precise or names))


def _conditions(message: Message) -> list[Arguments]:
    conditions = []
    for role, (name, relation) in CONDITIONS.items():
        if (limit := message.quantity(role)) and limit["unit"]:
            if name == "max_speed" and message.says("balancing.ruled_out"):
                name = "unbalanced_speed"
            conditions.append({"property": name, "relation": relation, "limit": limit})
    return conditions


def _pick(message: Message, names: list[str]) -> str | None:
    """In "the largest bore of the AC range", the word belongs to the property and picks no size."""
    pick = message.choice("pick")
    return None if message.sized or (pick == "largest" and names and not message.values) else pick


def _stated(message: Message) -> Arguments:
    names, key = _properties(message), message.choice("key")
    shafts = sorted(message.values.get("shaft", ()), key=lambda shaft: shaft.to("mm"))
    rows = [message.tags.tokens.text(span.start, span.end) for span in message.tags.rows]
    is_by_row = message.table or any(
        name in properties() and name.endswith(("pressure", "material")) for name in names
    )
    return given(
        properties=names[:12] or (["size"] if message.says("ask.sizes") else []),
        table=message.table,
        rows=(meanings(message.tags.rows) if len(rows) > 1 else rows)[:8] if is_by_row else None,
        shaft=shafts[-1].model_dump() if shafts else None,
        conditions=_conditions(message),
        pick=_pick(message, names),
        key=None if key in (None, "din") else "other",
        unit=message.unit,
    )


def _couplings(message: Message, context: Context, arguments: Arguments) -> list[Coupling]:
    table = tables().get(arguments.get("table", ""))
    if table and table.general:
        return []
    found = couplings_in_question(message, context)
    if message.sized and message.says("ask.sheet") and len(found) == 1 and message.says("turn.refers"):
        found = [*context.couplings(), *found]  # "compare it with the MX60"
    is_search = arguments.keys() & {"shaft", "conditions", "pick"}
    if message.sized:
        return [coupling for coupling in found if coupling.size or is_search]
    if is_search and not message.says("turn.refers") and (message.couplings or not message.says("ask.check")):
        ranges = message.couplings or (found if message.says("turn.continues") else [])
        return [coupling.model_copy(update={"size": None}) for coupling in ranges]
    return [] if "allowable_pressure" in message.properties else found


def _call(message: Message, context: Context) -> Call:
    new, last = _stated(message), context.last()
    if _compares_earlier(message, context):
        new = {"properties": new.get("properties") or [COMPARED_BY[message.choice("pick") or "smallest"]]}
    is_whole = new.keys() & {"properties", "conditions", "pick"} and (message.couplings or message.table)
    goes_on = last is context.pending or (
        not is_whole and (message.says("turn.continues") or is_terse(message, 0))
    )
    earlier = (
        last.arguments
        if last and last.name == "look_up" and goes_on and not message.says("ask.sheet")
        else {}
    )
    displaces = {"properties": ("unit", "conditions", "pick"), "table": ("rows",)}
    arguments = merged(earlier, new, displaces)
    if "properties" in new and "table" not in arguments:  # the search that found a size is over
        arguments = given(key=earlier.get("key")) | new
    couplings = _couplings(message, context, arguments)[:MOST_COUPLINGS]
    arguments.pop("couplings", None)
    return Call("look_up", given(couplings=list(map(as_argument, couplings))) | arguments)


LOOKUP = Skill(("look_up",), _is_asked, lambda message: bool(_stated(message) or message.couplings), _call)
