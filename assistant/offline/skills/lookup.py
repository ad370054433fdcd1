"""Reading the tables: a value, a data sheet, a comparison or a reverse search."""

from assistant.offline.context import Context
from assistant.offline.lexicon import meanings
from assistant.offline.message import Message
from assistant.offline.skills import columns
from assistant.offline.skills.drive import POWERS
from assistant.offline.skills.skill import (
    Arguments,
    Call,
    Skill,
    as_argument,
    asks_about_installed,
    couplings_in_question,
    given,
    is_terse,
    merged,
    wants_prose,
)
from corpus.families import families
from corpus.tables import tables
from tools.results import Coupling

# These also turn up in questions that are about something else.
VAGUE = ("dimensions", "capacity", "data_sheet", "bolts", "lubricant", "misalignment")
TOLD_IN_PROSE = (
    "grease",
    "lubricant",
    "needs_maintenance",
    "parts",
)  # for a whole family, the notes say it better
COMPARED_BY = {"smallest": "outer_diameter", "largest": "rated_torque", "lightest": "mass"}
SEARCH_ARGUMENTS = {"shaft", "conditions", "pick"}
MOST_COUPLINGS, MOST_COLUMNS, MOST_ROWS = 8, 12, 8


def _is_asked(message: Message, context: Context) -> bool:
    if message.has(*POWERS) and not asks_about_installed(message):
        return False
    if message.table and not tables()[message.table].family:
        return _asks_general_table(message)
    if message.sized:
        return _asks_about_size(message)
    if message.says("ask.prose"):
        return False
    if message.has("shaft", *columns.COLUMN_OF_ROLE) or columns.asks_size_by_bolts(message):
        is_about_coupling = message.couplings or message.says("topic.coupling", "ask.select", "pick.")
        is_passing_remark = message.values.keys() <= {"length", "mass"} and wants_prose(message)
        return bool(is_about_coupling) and not (message.machine or is_passing_remark)
    has_size = any(coupling.size for coupling in couplings_in_question(message, context))
    names_data = (
        columns.asked_columns(message) or message.says("ask.sheet") or _compares_earlier(message, context)
    )
    return _asks_about_earlier_size(message) if has_size and names_data else _asks_about_range(message)


def _asks_general_table(message: Message) -> bool:
    if message.has("shaft") or "allowable_pressure" in message.properties:
        return True
    names_data = columns.asked_columns(message) or message.tags.rows
    return bool(names_data) and is_terse(message, 0) and not wants_prose(message)


def _asks_about_size(message: Message) -> bool:
    if any(not families()[coupling.family].find_size(coupling.size or "") for coupling in message.sized):
        return True  # the tables name its neighbours
    if message.letters and message.says("word.letter") and not message.says("ask.why"):
        return True
    if (
        columns.asks_something_else(message)
        or message.says("ask.why")
        or _is_prose_topic(message, "about.make")
    ):
        return False
    names, has_value = columns.asked_columns(message), message.has("shaft", *columns.COLUMN_OF_ROLE)
    if message.says("ask.prose"):
        return any(name not in VAGUE for name in names)
    if has_value or message.says("ask.amount") or any(name not in VAGUE for name in names):
        return True
    if names:
        return is_terse(message, 3) or message.says("ask.figure")
    is_sheet = message.says("ask.sheet") or len(message.sized) > 1
    return not wants_prose(message) and (
        message.says("ask.figure") or is_terse(message, 3 if is_sheet else 0)
    )


def _asks_about_earlier_size(message: Message) -> bool:
    if columns.asks_something_else(message) or _is_prose_topic(message, "about.prose"):
        return False
    is_precise = any(name not in VAGUE for name in columns.asked_columns(message))
    if message.says("phase.") and not is_precise and not message.says("ask."):
        return False  # "essa medida é da montagem" is about a measurement that was given
    is_about_it = message.says("turn.refers", "ask.amount", "ask.figure") and not message.says(
        "about.lecture"
    )
    return is_terse(message, 1 + 2 * is_about_it + 3 * (is_precise and is_about_it))


def _asks_about_range(message: Message) -> bool:
    if message.couplings and message.values.keys() == {"temperature"} and not message.machine:
        return not (message.says("about.make", "turn.continues") or "lubricant" in message.properties)
    if wants_prose(message) or any(name in TOLD_IN_PROSE for name in message.properties):
        return False
    if message.says("pick."):
        return is_terse(message, 3)
    is_bare = is_terse(message, 0) and not (message.machine or message.says("topic.", "about.lecture"))
    has_subject = message.couplings or "allowable_pressure" in message.properties or is_bare
    return bool(has_subject and (columns.asked_columns(message) or message.says("ask.sizes"))) and is_terse(
        message, 1
    )


def _compares_earlier(message: Message, context: Context) -> bool:
    """Whether it picks among the sizes just offered, as "which is the lightest?" does."""
    is_bare = message.says("pick.") and not (message.couplings or message.values)
    return is_bare and sum(bool(coupling.size) for coupling in context.couplings()) > 1


def _is_prose_topic(message: Message, cue: str) -> bool:
    """Whether a word such as "material" or "colour" stands outside every property's name."""
    topics = message.tags.cued(cue) if message.says(cue) else []
    return any(
        not any(span.within(other.start, other.end) for other in message.tags.properties) for span in topics
    )


def _stated(message: Message) -> Arguments:
    names, key, pick = columns.asked_columns(message), message.choice("key"), message.choice("pick")
    shafts = sorted(message.values.get("shaft", ()), key=lambda shaft: shaft.to("mm"))
    rows = [message.tags.tokens.text(span.start, span.end) for span in message.tags.rows]
    is_by_row = message.table or any(name.endswith(("pressure", "material")) for name in names)
    # In "the AC range's largest bore", the word belongs to the column and picks no size.
    picks = not message.sized and not (pick == "largest" and names and not message.values)
    return given(
        properties=names[:MOST_COLUMNS] or (["size"] if message.says("ask.sizes") else []),
        table=message.table,
        rows=(meanings(message.tags.rows) if len(rows) > 1 else rows)[:MOST_ROWS] if is_by_row else None,
        shaft=shafts[-1].model_dump() if shafts else None,
        conditions=columns.conditions(message),
        pick=pick if picks else None,
        key=None if key in (None, "din") else "other",
        unit=message.unit,
    )


def _couplings(message: Message, context: Context, arguments: Arguments) -> list[Coupling]:
    table = tables().get(arguments.get("table", ""))
    if (table and table.general) or "allowable_pressure" in message.properties:
        return []
    found, is_search = couplings_in_question(message, context), arguments.keys() & SEARCH_ARGUMENTS
    if message.sized:
        if message.says("ask.sheet") and message.says("turn.refers") and len(found) == 1:
            found = [*context.couplings(), *found]  # "compare it with the MX60"
        return [coupling for coupling in found if coupling.size or is_search]
    last = context.last("look_up")
    was_search = last is not None and all(
        "size" not in coupling for coupling in last.arguments.get("couplings", ())
    )
    seeks_size = message.couplings or message.says("ask.which", "ask.select", "pick.") or was_search
    if is_search and seeks_size and not message.says("turn.refers"):
        ranges = message.couplings or (found if message.says("turn.continues") else [])
        return [coupling.model_copy(update={"size": None}) for coupling in ranges]
    return found


def _earlier(message: Message, context: Context, new: Arguments) -> Arguments:
    last = context.last()
    if last is None or last.name != "look_up" or message.says("ask.sheet"):
        return {}
    is_whole = new.keys() & {"properties", "conditions", "pick"} and (message.couplings or message.table)
    goes_on = not is_whole and (message.says("turn.continues", "turn.same") or is_terse(message, 0))
    if not (goes_on or last is context.pending):
        return {}
    if "properties" in new and "table" not in last.arguments:  # the search that found a size is over
        return given(key=last.arguments.get("key"))
    return {name: value for name, value in last.arguments.items() if name != "couplings"}


def _call(message: Message, context: Context) -> Call:
    new = _stated(message)
    if _compares_earlier(message, context):
        new = {"properties": new.get("properties") or [COMPARED_BY[message.choice("pick") or "smallest"]]}
    arguments = merged(_earlier(message, context, new), new, {"properties": ("unit",), "table": ("rows",)})
    couplings = _couplings(message, context, arguments)[:MOST_COUPLINGS]
    is_unclear = set(arguments.get("properties", ())) <= set(columns.GROUPS) and not is_terse(message, 0)
    if is_unclear and arguments.keys() <= {"properties", "unit"} and len(couplings) == 1 and message.sized:
        asked = [*columns.hinted_columns(message), *arguments.get("properties", ())]
        arguments["properties"] = list(dict.fromkeys([*asked, *columns.full_sheet(couplings[0])]))
    return Call("look_up", given(couplings=list(map(as_argument, couplings))) | arguments)


LOOKUP = Skill(("look_up",), _is_asked, lambda message: bool(_stated(message) or message.couplings), _call)
