"""Which method sizes which family."""

from tools.couplings import find_family
from tools.results import Reference
from tools.selection.ac import Ac
from tools.selection.aee import Aee
from tools.selection.duty import Duty
from tools.selection.gtd import Gtd
from tools.selection.method import Method
from tools.selection.mx import Mx
from tools.selection.transmotecnica import Teteflex, Uniflex
from tools.units import Quantity

METHODS: dict[str, type[Method]] = {
    method.factor_tables.family: method for method in (Aee, Ac, Mx, Gtd, Teteflex, Uniflex)
}


def families_with_class(load_class: str | None) -> list[str]:
    return [name for name, method in METHODS.items() if method.factor_tables.has_class(load_class)]


def family_ids(names: list[str]) -> list[str]:
    """The families that `names` spell, each once; all of them for no names."""
    return list(dict.fromkeys(find_family(name).id for name in names)) or list(METHODS)


def catalog_torque(family_name: str, power: Quantity, speed: Quantity) -> tuple[Quantity, Reference]:
    """The torque before any factor, by that catalog's own constant."""
    family = find_family(family_name)
    method = METHODS[family.id](Duty(power=power, speed=speed.as_unit("rpm"), service_factor=1))
    source = Reference(source=family.source, section=method.formula_section, topic="nominal_torque")
    return method.formula.nominal_torque, source
