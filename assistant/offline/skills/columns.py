"""Which of the tables' columns a message asks for, and which conditions it puts on them."""

from assistant.offline.message import Message
from assistant.offline.skills.skill import Arguments
from corpus.sizes import size_columns
from corpus.tables import properties
from tools.results import Coupling
from tools.units import DIMENSION_OF

# With a value, a role is a condition on its column. Without one, its word asks for that column.
COLUMN_OF_ROLE = {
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
HINTS = {role: column for role, (column, _) in COLUMN_OF_ROLE.items()} | {"shaft": "bore", "gap": "gap"}
COLUMN_OF_UNIT = {"N·m": "rated_torque", "kgf·m": "rated_torque", "rpm": "max_speed", "kg": "mass"}
GROUPS = ("dimensions", "capacity", "data_sheet", "misalignment")  # given only if nothing in particular is
FULL_SHEET = ("data_sheet", "dimensions", "misalignment", "inertia", "bolts")
TIGHTENING = ("tightening_torque", "second_tightening", "third_tightening")
TIME_WORDS = ("meses", "horas", "anos", "dias", "semanas", "months", "hours", "years", "days", "weeks")


def asked_columns(message: Message) -> list[str]:
    """Property ids and drawing letters."""
    names = _combined(list(message.properties), message)
    names += ["working_temperature"] if message.has("temperature") and not names else []
    names += ["unbalanced_speed", "max_speed"] if _asks_about_balancing(message) else []
    names += ["gap"] if message.has("gap") else []
    names += message.letters if message.says("word.letter") or not names else _drawn_letters(message)
    if not names and not message.values and message.unit in COLUMN_OF_UNIT:
        return [COLUMN_OF_UNIT[message.unit]]
    return list(dict.fromkeys([name for name in names if name not in GROUPS] or names))


def hinted_columns(message: Message) -> list[str]:
    """The columns of the roles that it names without a value: "how far off-centre may it be?"."""
    roles = [span.meanings[0] for span in message.tags.roles]
    return list(dict.fromkeys(HINTS[role] for role in roles if role in HINTS and not message.has(role)))


def full_sheet(coupling: Coupling) -> list[str]:
    columns = size_columns(coupling.family, coupling.form)
    return [
        name
        for name in FULL_SHEET
        if name in columns or any(r in columns for r in properties()[name].related)
    ]


def conditions(message: Message) -> list[Arguments]:
    found: list[Arguments] = []
    if _asks_about_balancing(message):
        return found  # a yes or no about the top speed would pass for one about balancing
    for role, (name, relation) in COLUMN_OF_ROLE.items():
        if (limit := message.quantity(role)) and limit["unit"]:
            is_unbalanced = name == "max_speed" and message.says("balancing.ruled_out")
            found.append(
                {
                    "property": "unbalanced_speed" if is_unbalanced else name,
                    "relation": relation,
                    "limit": limit,
                }
            )
    if asks_size_by_bolts(message) and (bolts := message.quantity("bolts")):
        count = {"value": bolts["value"], "unit": ""}
        found += [{"property": "bolts", "relation": each, "limit": count} for each in ("at_least", "at_most")]
    return found


def asks_size_by_bolts(message: Message) -> bool:
    return message.has("bolts") and message.says("word.size", "ask.select") and not message.sized


def asks_something_else(message: Message) -> bool:
    """Whether it asks for a thing that no table has, as "how many decibels at full speed?" does."""
    if "dimensions" in message.properties and {*message.properties} & {"o_rings", "gaskets", "grease_plugs"}:
        return True  # the tables count these parts, and do not measure them
    for span in message.tags.cued("ask.count") if message.says("ask.count") else ():
        counted, following = (message.tags.tokens.at(span.end + step).text for step in (0, 1))
        if counted in message.unknown_words or counted in TIME_WORDS or following in TIME_WORDS:
            return True
    return False


def _asks_about_balancing(message: Message) -> bool:
    is_settled = message.says("balancing.")
    return bool(message.sized) and message.says("about.balancing") and message.has("speed") and not is_settled


def _drawn_letters(message: Message) -> list[str]:
    """The letters that its coupling's drawing has: "diameter B" need not be the outside diameter."""
    columns = [
        item for coupling in message.sized for item in size_columns(coupling.family, coupling.form).items()
    ]
    drawn = {symbol for name, table in columns for symbol in table.columns[name].symbol.split("/")}
    return [letter for letter in message.letters if letter in drawn]


def _combined(names: list[str], message: Message) -> list[str]:
    """Two words may name one column: the bolts' torque, how much lubricant."""
    is_amount = message.says("ask.amount")
    if "bolts" in names and DIMENSION_OF.get(message.unit or "") == "torque":
        names.append("tightening_torque")
    if any(name in TIGHTENING for name in names) or ({"bolts", "rated_torque"} <= {*names} and not is_amount):
        counted = ["bolts"] if "bolts" in names and message.says("ask.count") and message.unit is None else []
        return [
            *(name for name in names if name not in ("bolts", "rated_torque")),
            "tightening_torque",
            *counted,
        ]
    if "lubricant" in names and is_amount:
        return ["grease_mass" if name in ("lubricant", "mass") else name for name in names]
    return names
