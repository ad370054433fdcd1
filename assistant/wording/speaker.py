"""Filling the phrase templates of `phrases/` in one language."""

import math
import string
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale
from babel.lists import format_list
from babel.numbers import format_decimal

from corpus.errata import errata
from corpus.families import families
from corpus.machines import machines
from corpus.tables import properties, read_toml
from corpus.text import Language
from tools.results import Coupling, Notice
from tools.units import Quantity

PHRASES = Path(__file__).parent / "phrases"
LOCALES = {"pt": "pt_BR", "en": "en_US"}
UNSPACED_UNITS = ("", "°", "′")

# Format specs that name an id of the corpus. Any other spec names a group of phrases.
CORPUS_NAMES: dict[str, Callable[[str, Language], str]] = {
    "erratum": lambda name, language: errata()[name].reason[language],
    "family": lambda name, _: families()[name].name,
    "machine": lambda name, language: machines()[name].name[language],
    "property": lambda name, language: properties()[name].name[language],
}


@cache
def phrases() -> dict[str, dict[Language, str]]:
    """Every phrase by "group.key". A file holds `[group]` tables of `key.pt` and `key.en`."""
    found: dict[str, dict[Language, str]] = {}
    for path in sorted(PHRASES.glob("*.toml")):
        for group, entries in read_toml(path).items():
            for key, texts in entries.items():
                if found.setdefault(f"{group}.{key}", texts) is not texts:
                    raise ValueError(f"{path.name}: phrase {group}.{key} is defined twice")
    return found


@lru_cache(maxsize=4096)
def _number(value: float, language: Language) -> str:
    # Five digits keep a table's figure as printed; a computed figure gets four.
    digits = 5 if math.isclose(float(f"{value:.5g}"), value, rel_tol=1e-12) else 4
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    return format_decimal(value, "#,##0." + "#" * decimals if decimals else "#,##0", _locale(language))


@cache
def _locale(language: Language) -> Locale:
    return Locale.parse(LOCALES[language])


class Speaker(string.Formatter):
    """Words phrases in one language.

    In a template, numbers, quantities and couplings are formatted by type, and lists are joined with
    "and" (`{sizes:or}` for "or"). `{id:family}`, `{id:machine}` and `{id:property}` give a corpus name,
    `{id:erratum}` a reason, and `{id:field}` gives the phrase "field.<id>", as does any other group.
    """

    def __init__(self, language: Language) -> None:
        self.language: Language = language

    def __call__(self, key: str, /, **values: object) -> str:
        return self.vformat(phrases()[key][self.language], (), values)

    def notice(self, notice: Notice, group: str = "notice") -> str:
        """A problem may also stand as a warning, beside the part of a question that was answered."""
        key = f"{group}.{notice.code}"
        return self(key if key in phrases() else f"problem.{notice.code}", **notice.values)

    def number(self, value: float) -> str:
        return _number(value, self.language)

    def quantity(self, quantity: Quantity) -> str:
        space = "" if quantity.unit in UNSPACED_UNITS else " "
        return f"{self.number(quantity.value)}{space}{quantity.unit}"

    def coupling(self, coupling: Coupling) -> str:
        family = families()[coupling.family]
        size = (coupling.size or "").replace(".", "," if self.language == "pt" else ".")
        name = family.prefix + size if size else family.name
        return f"{name} {coupling.form}" if coupling.form else name

    def join(self, items: list[str], alternatives: bool = False) -> str:
        return format_list(items, "or" if alternatives else "standard", _locale(self.language))

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, list | tuple):
            spec, _, last = format_spec.rpartition(" ")
            alternatives = last == "or"
            items = [self.format_field(item, spec if alternatives else format_spec) for item in value]
            return self.join(items, alternatives)
        if format_spec in CORPUS_NAMES:
            return CORPUS_NAMES[format_spec](str(value), self.language)
        if format_spec:
            return self(f"{format_spec}.{value}")
        if isinstance(value, Quantity):
            return self.quantity(value)
        if isinstance(value, Coupling):
            return self.coupling(value)
        return self.number(value) if isinstance(value, int | float) else str(value)
