"""Measured misalignment against a coupling's limits."""

from assistant.offline.context import Context
from assistant.offline.message import Message
from assistant.offline.skills.skill import Arguments, Call, Skill, as_argument, given, merged, the_coupling
from tools.units import Quantity

MEASURES = ("radial", "axial", "angular", "misalignment")
LIMITS = ("misalignment", "axial_limit", "radial_limit", "angular_limit")
INSTALLATION_LIMITS = ("installation_radial_limit", "installation_angular_limit")
# AEE's catalog states its angular limit as a difference in gap; the others use degrees.
BARE_ANGULAR_UNITS = {"aee": "mm"}


def asks_for_family(message: Message) -> bool:
    """Whether the size is what is wanted: "which AC takes 3 mm of offset?"."""
    return not message.sized and message.says("pick.", "ask.select", "ask.which")


def _is_asked(message: Message, context: Context) -> bool:
    if message.has(*MEASURES):
        return not asks_for_family(message) or bool(
            context.couplings(message.families) and message.says("turn.refers")
        )
    coupling = the_coupling(message, context)
    asks_limit = message.says("topic.misalignment") or any(
        p in (*LIMITS, *INSTALLATION_LIMITS) for p in message.properties
    )
    is_other = any(p not in (*LIMITS, *INSTALLATION_LIMITS, "transient_torque") for p in message.properties)
    is_qualified = message.says("phase.installation", "phase.transient", "spacer.without") or message.has(
        "gap"
    )
    return (
        bool(coupling and coupling.size)
        and asks_limit
        and is_qualified
        and not (is_other or message.says("ask.prose"))
    )


def _stated(message: Message) -> Arguments:
    phases = [phase for phase in ("transient", "installation", "operation") if message.says(f"phase.{phase}")]
    offsets = [*message.values.get("radial", ()), *message.values.get("misalignment", ())]
    return given(
        **_components("radial", offsets, message),
        **_components("angular", message.values.get("angular", []), message),
        axial=message.quantity("axial"),
        phase=_phase(message, phases),
        gap=message.quantity("gap"),
        spacer=False if message.says("spacer.without") else None,
    )


def _components(kind: str, readings: list[Quantity], message: Message) -> Arguments:
    """A vertical and a horizontal reading add up to one misalignment. Of any others, the worst counts."""
    if len(readings) == 2 and _has_two_planes(message):
        return {kind: readings[0].model_dump(), f"{kind}_across": readings[1].model_dump()}
    alike = [reading for reading in readings if reading.converts_to(readings[0].unit)]
    worst = max(alike, key=lambda reading: abs(reading.to(readings[0].unit)), default=None)
    return {kind: worst.model_dump()} if worst else {}


def _has_two_planes(message: Message) -> bool:
    return message.says("shafts.vertical") and message.says("shafts.horizontal")


def _phase(message: Message, phases: list[str]) -> str | None:
    """A transient happens in operation. Otherwise two phases at once leave it open, and both are judged."""
    if len(phases) == 1 or "transient" in phases:
        return phases[0]
    return "installation" if phases and message.says("about.not_started") else None


def _call(message: Message, context: Context) -> Call:
    new, last = _stated(message), context.last("check_misalignment")
    # In "the MX50 would take it, but this is an MX45", the one that was measured comes last.
    is_contrast = len(message.sized) > 1 and message.says("topic.replace", "word.but")
    coupling = as_argument(message.last_named if is_contrast else the_coupling(message, context))
    is_new = message.sized and message.has(*MEASURES) and not message.says("turn.continues")
    is_stale = last is not context.last() and not message.says("turn.continues", "turn.same")
    earlier = last.arguments if last and not (is_new or is_stale or message.says("turn.restarts")) else {}
    measured = [kind for kind in MEASURES if kind in earlier]
    if (
        message.has("misalignment")
        and not message.has("radial")
        and len(measured) == 1
        and measured != ["radial"]
    ):
        new[measured[0]] = new.pop("radial")
    displaces = {"radial": ("radial_across",), "angular": ("angular_across",)}
    arguments = merged(earlier, new | given(coupling=coupling), displaces)
    bare_unit = BARE_ANGULAR_UNITS.get(arguments.get("coupling", {}).get("family"), "°")
    for name in arguments.keys() & {"angular", "angular_across"}:
        arguments[name] = arguments[name] | {"unit": arguments[name]["unit"] or bare_unit}
    return Call("check_misalignment", arguments)


MISALIGNMENT = Skill(("check_misalignment",), _is_asked, lambda m: bool(_stated(m) or m.couplings), _call)
