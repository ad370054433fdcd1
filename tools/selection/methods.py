"""Which method sizes which family."""

from tools.couplings import find_family
from tools.selection.ac import Ac
from tools.selection.aee import Aee
from tools.selection.gtd import Gtd
from tools.selection.method import Method
from tools.selection.mx import Mx
from tools.selection.transmotecnica import Teteflex, Uniflex

METHODS: dict[str, type[Method]] = {
    method.factor_tables.family: method for method in (Aee, Ac, Mx, Gtd, Teteflex, Uniflex)
}


def families_with_class(load_class: str | None) -> list[str]:
    return [name for name, method in METHODS.items() if method.factor_tables.has_class(load_class)]


def family_ids(names: list[str]) -> list[str]:
    """The families that `names` spell, each once; all of them for no names."""
    return list(dict.fromkeys(find_family(name).id for name in names)) or list(METHODS)
