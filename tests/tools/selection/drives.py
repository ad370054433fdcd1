"""Short ways to write a drive in a test."""

from tools.selection.arguments import CheckCoupling, SelectCoupling
from tools.selection.check import check_coupling
from tools.selection.select import select_coupling

QUANTITIES = ("power", "absorbed_power", "torque", "speed", "temperature", "gap", "peak_torque")


def quantity(text):
    value, unit = text.split()
    return {"value": float(value), "unit": unit}


def drive(power=None, speed=None, machine=None, shafts=(), **fields):
    """Arguments with each quantity written as text: drive("10 cv", "1750 rpm", "fan", ["38 mm"])."""
    fields |= {"power": power, "speed": speed, "machine": machine}
    given = {name: quantity(v) if name in QUANTITIES else v for name, v in fields.items() if v is not None}
    return given | ({"shafts": [quantity(shaft) for shaft in shafts]} if shafts else {})


def select(family, *basics, **fields):
    return select_coupling(SelectCoupling(families=family.split(), **drive(*basics, **fields)))


def candidate(family, *basics, **fields):
    return select(family, *basics, **fields).candidates[0]


def check(coupling, *basics, **fields):
    item = dict(zip(("family", "size", "form"), coupling.split(), strict=False))
    return check_coupling(CheckCoupling(coupling=item, **drive(*basics, **fields)))


def codes(notices):
    return [notice.code for notice in notices]
