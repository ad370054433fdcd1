"""What a report shows beyond the card: the inputs one by one, the size's dimensions, and the keyways."""

from dataclasses import dataclass

from assistant.reply import Fact
from assistant.wording.cards import problem_card
from assistant.wording.keyway import length_text, section_text, shaft_text
from assistant.wording.speaker import Speaker
from corpus.sizes import size_columns, size_data
from corpus.tables import Table, properties, terms
from tools.errors import ToolError
from tools.keyway.sizing import Keyway, SizeKeyway, size_keyway
from tools.results import Coupling
from tools.selection.duty import Duty
from tools.selection.methods import METHODS
from tools.selection.notes import Notes
from tools.selection.sizing import Size
from tools.units import Quantity

# The inputs that are ids, with the format spec that names them.
NAMED_BY = {"machine": "machine", "driver": "driver", "hub": "hub", "key": "hub_key"}
BEFORE_DIMENSIONS = ("order_code", "rated_torque", "max_speed", "max_bore", "rigid_max_bore", "min_bore")
AFTER_DIMENSIONS = ("gap", "mass", "grease_mass")


@dataclass
class KeyRow:
    shaft: str
    standard: str
    section: str
    shaft_depth: str
    hub_depth: str
    across_bore: str
    fits: str


def inputs(duty: Duty, say: Speaker) -> list[Fact]:
    facts = []
    for name, value in duty:
        if isinstance(value, bool):
            text = say("report.yes" if value else "report.no")
        elif value is None or value == []:
            continue
        elif name == "shafts":
            text = say.join([length_text(shaft, say) for shaft in value])
        else:
            text = say.format_field(value, NAMED_BY.get(name, ""))
        facts.append(Fact(label=say(f"report_input.{name}"), value=text))
    return facts


def dimensions(coupling: Coupling, duty: Duty, notes: Notes, say: Speaker) -> list[Fact]:
    """The ratings and the drawing's dimensions. Their tables and errata go into `notes`."""
    size = Size(coupling.family, str(coupling.size), coupling.form)
    columns = size_columns(coupling.family, coupling.form)
    cells = size_data(coupling.family, size.key, coupling.form).cells
    bore = METHODS[coupling.family](duty, coupling.form).bore_limit(size)
    facts = []
    for name in dict.fromkeys([*BEFORE_DIMENSIONS, *_drawn(columns), *AFTER_DIMENSIONS]):
        if cells.get(name) is None:
            continue
        column = columns[name].columns[name]
        note = terms()[column.note][say.language] if column.note else ""
        value = str(cells[name]) if properties()[name].text else say.quantity(size[name])
        if name == "max_bore" and bore != size[name]:
            value, note = say.quantity(bore), say("report.for_this_hub")
        label = [properties()[name].name[say.language], column.symbol, note and f"({note})"]
        facts.append(Fact(label=" ".join(filter(None, label)), value=value))
        size.cite(notes, name)
    return facts


def _drawn(columns: dict[str, Table]) -> list[str]:
    """The lengths in the table that has the outer diameter, less the misalignment limits."""
    table = columns.get("outer_diameter")
    lengths = [name for name, column in table.columns.items() if column.unit == "mm"] if table else []
    return [name for name in lengths if not name.endswith("_limit")]


def keyways(duty: Duty, notes: Notes, say: Speaker) -> tuple[list[KeyRow], list[str]]:
    """A row for each shaft that takes a standard key, and notes on those that are unusual."""
    if not duty.shafts:
        return [], [say("report.no_shafts")]
    if duty.hub not in (None, "parallel"):
        return [], [say("report.tapered")]
    rows, remarks = [], []
    for shaft in duty.shafts:
        arguments = {"shafts": [dict(shaft)], "standard": "din" if duty.key == "din" else None}
        try:
            sizing = size_keyway(SizeKeyway.model_validate(arguments))
        except ToolError as error:
            remarks.append(problem_card(error, say).headline)
            continue
        if duty.key == "other" and sizing.keyways[0].key.standard == "din":
            remarks.append(say("report.other_key", shaft=shaft))
        elif (row := _key_row(shaft, sizing.keyways[0], say)) not in rows:
            rows.append(row)
            notes.include(sizing)
            if sizing.keyways[0].key.standard == "inch":
                remarks.append(say("report.inch_depths"))
    return rows, list(dict.fromkeys(remarks))


def _key_row(shaft: Quantity, keyway: Keyway, say: Speaker) -> KeyRow:
    key, fits = keyway.key, keyway.width_fits

    def length(value: float | None) -> str:
        return length_text(Quantity(value=value, unit=key.unit), say) if value else "—"

    return KeyRow(
        shaft=shaft_text(shaft, say),
        standard=say(f"report.standard_{key.standard}"),
        section=section_text(key, say),
        shaft_depth=length(key.shaft_depth),
        hub_depth=length(key.hub_depth),
        across_bore=length(keyway.depth_across_bore),
        fits=f"{fits['shaft'].name} / {fits['hub'].name}" if fits else "—",
    )
