"""The documents' formulas."""

from assistant.offline.context import DRIVE_TOOLS, Context
from assistant.offline.message import Message
from assistant.offline.skills.drive import LOADS
from assistant.offline.skills.skill import (
    Arguments,
    Call,
    Skill,
    as_argument,
    given,
    merged,
    only,
    the_coupling,
)
from tools.formulas.apply import FORMULAS
from tools.formulas.arguments import FormulaName

STIFFNESSES = ("stiffness", "torsional_stiffness", "spacer_stiffness")
# These are about a coupling, so a size is input enough.
OF_A_COUPLING = ("peripheral_speed", "application_factor")


def _named(message: Message) -> FormulaName | None:
    """The formula that its words or its kinds of value point to."""
    says, has = message.says, message.has
    is_balancing = (
        says("about.balancing") and has("speed") and not has(*LOADS) and "gtd" not in message.families
    )
    matches: dict[FormulaName, bool] = {
        "hirth_preload": says("formula.hirth") and (says("about.preload") or has("radius")),
        "hirth_stress": says("formula.hirth"),
        "stieber_torque": says("formula.stieber"),
        "bellows_acceleration": (has("load_inertia") and has("motor_inertia"))
        or (says("formula.bellows") and has("shock_factor", "load_inertia", "motor_inertia")),
        "bellows_peak": says("formula.bellows"),
        "flange_bolt_force": says("formula.flange_bolt_force") or (has("friction") and has("bolts", *LOADS)),
        "peripheral_speed": says("formula.peripheral_speed") or is_balancing,
        "application_factor": says("formula.application_factor") and not message.machine,
        "shock_ratio": says("formula.shock_ratio"),
        "nominal_torque": says("formula.nominal_torque") and has("power"),
        "spacer_stiffness": any(name in message.properties for name in STIFFNESSES) and has("length", "gap"),
        "axial_force": "axial_force" in message.properties
        and has("axial", "length", "misalignment", "shaft"),
        "inertia_conversion": has("inertia", "gd2") and not says("ask.reverse", "pick."),
    }
    return next((name for name, matched in matches.items() if matched), None)


def _stated(name: FormulaName, message: Message) -> Arguments:
    diameters = [*message.quantities("outer_diameter"), *message.quantities("shaft")]
    inner = message.quantity("inner_diameter")
    if name.startswith("hirth") and len(diameters) > 1 and not inner:
        inner, *_, outer = sorted(diameters, key=lambda diameter: diameter["value"])
        diameters = [outer]
    lengths = ["length", "axial", "misalignment", "shaft"] if name == "axial_force" else ["length"]
    bolts = message.number("bolts")
    everything = given(
        torque=message.quantity("torque"),
        peak_torque=message.quantity("peak_torque"),
        power=message.quantity("power", "absorbed_power"),
        speed=message.quantity("output_speed", "speed"),
        diameter=next(iter(diameters), None),
        inner_diameter=inner,
        radius=message.quantity("radius"),
        length=message.quantity(*lengths)
        or (diameters[1] if name == "stieber_torque" and len(diameters) > 1 else None),
        gap=message.quantity("gap"),
        bolts=None if bolts is None else int(bolts),
        friction=message.number("friction"),
        shock_factor=message.number("shock_factor") or message.number("service_factor"),
        load_inertia=message.quantity("load_inertia"),
        motor_inertia=message.quantity("motor_inertia"),
        inertia=_inertia(message),
    )
    if message.says("word.extra") and "gap" in everything and "length" not in everything:
        everything["length"] = everything.pop("gap")
    return only(everything, _inputs(name))


def _inputs(name: FormulaName) -> tuple[str, ...]:
    return (*FORMULAS[name].needs, *FORMULAS[name].optional)


def _inertia(message: Message) -> Arguments | None:
    """People write a GD² in kg·m² too; the tool tells the two apart by the unit."""
    gd2 = message.quantity("gd2")
    return gd2 | {"unit": "kgf·m²"} if gd2 and gd2["unit"] == "kg·m²" else gd2 or message.quantity("inertia")


def _is_asked(message: Message, context: Context) -> bool:
    name = _named(message)
    if name is None:
        return False
    if name in OF_A_COUPLING and not message.says("ask.prose", "ask.reverse") and not message.table:
        coupling = the_coupling(message, context)
        return bool(coupling and coupling.size) or len(_stated(name, message)) > 1
    return bool(_stated(name, message)) or (message.says("ask.calculate") and not message.says("ask.prose"))


def _call(message: Message, context: Context) -> Call:
    asked = context.just_asked("apply_formula")
    earlier = asked if "formula" in asked else {}
    resumed = context.last("apply_formula")
    if (name := _named(message)) is None:
        earlier = resumed.arguments if resumed else {}
        if (name := earlier.get("formula")) is None:
            return Call("apply_formula")
    usable = _inputs(name)
    if not earlier and name in OF_A_COUPLING and not message.sized and (chosen := context.last(*DRIVE_TOOLS)):
        earlier = {} if "gear_ratio" in chosen.arguments else chosen.arguments
    new = _stated(name, message) | given(unit=message.unit)
    if "coupling" in usable and (message.couplings or "diameter" not in new):
        new |= given(coupling=as_argument(the_coupling(message, context)))
    displaces = {"length": ("gap",), "gap": ("length",), "power": ("torque",), "coupling": ("diameter",)}
    return Call("apply_formula", {"formula": name} | merged(only(earlier, usable), new, displaces))


def _follows(message: Message) -> bool:
    return bool(message.values or message.sized or message.unit) and not message.machine


FORMULA = Skill(("apply_formula",), _is_asked, _follows, _call)
