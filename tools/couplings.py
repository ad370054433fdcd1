"""Turning a family, size and form as typed into a catalog item."""

from corpus.families import Family, families, size_key
from corpus.text import fold
from tools.errors import InvalidInput, MissingInput
from tools.results import Coupling


def find_family(name: str) -> Family:
    folded = fold(name).strip()
    for family in families().values():
        if folded == family.id or folded in family.words:
            return family
    raise InvalidInput("unknown_family", name=name, families=list(families()))


def find_form(family: Family, text: str | None) -> str | None:
    """The form that `text` spells. "HEE" alone is the first form of that name."""
    if not text or not family.forms:
        return None
    wanted = text.upper().replace(" ", "").replace("-", "").removeprefix(family.name)
    for form in family.forms:
        if wanted in (form.replace(" ", ""), form.split()[0]):
            return form
    raise InvalidInput("unknown_form", family=family.id, form=text, forms=list(family.forms))


def find_coupling(coupling: Coupling) -> Coupling:
    """`coupling` in the catalog's spelling. A size that does not exist is refused with its neighbours."""
    family = find_family(coupling.family)
    if coupling.size is None:
        raise MissingInput("size")
    size = family.find_size(coupling.size)
    if size is None:
        neighbours = [Coupling(family=family.id, size=near) for near in _neighbours(family, coupling.size)]
        raise InvalidInput("unknown_size", family=family.id, size=coupling.size, neighbours=neighbours)
    return Coupling(family=family.id, size=size, form=find_form(family, coupling.form))


def _neighbours(family: Family, text: str) -> list[str]:
    sizes, wanted = family.sizes(), size_key(text)
    if wanted is None:
        return sizes
    if "." in (lost_its_point := family.find_size(f"{wanted[0] / 10:g}") or ""):  # AEE 45 for AEE 4.5
        return [lost_its_point]
    below = sum((size_key(size) or wanted) < wanted for size in sizes)
    return sizes[max(below - 1, 0) : below + 1]
