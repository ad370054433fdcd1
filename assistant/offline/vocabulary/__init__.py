"""The offline model's lexicons, built from the files here and from the corpus's own words."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pydantic import Field

from assistant.offline.lexicon import Lexicon, ScatteredLexicon
from corpus.families import families
from corpus.machines import machines, singular
from corpus.tables import Described, properties, read_toml, tables, terms
from tools.units import DIMENSION_OF

HERE = Path(__file__).parent
ARTICLES = frozenset({"de", "do", "da", "dos", "das", "os", "the", "of"})


class Role(Described):
    """What a quantity can stand for. `roles.toml` explains the fields."""

    units: tuple[str, ...] = ()
    words: str = ""
    bare_unit: str | None = None
    usual: tuple[float, float] = (float("-inf"), float("inf"))
    default: bool = False
    several: str = "ask"
    weak: bool = False
    reach: float = 5.5
    implied: dict[str, float] = Field(default_factory=dict)

    def takes(self, unit: str) -> bool:
        return bool(unit) and (
            unit in self.units or DIMENSION_OF.get(unit) in self.units or "*" in self.units
        )

    def is_usual(self, value: float) -> bool:
        return self.usual[0] <= value <= self.usual[1]


@dataclass(frozen=True)
class Lexicons:
    cues: Lexicon
    roles: Lexicon
    implied: Lexicon
    products: Lexicon
    machines: Lexicon
    properties: Lexicon
    tables: Lexicon
    rows: Lexicon


def phrases_of(listed: str) -> list[str]:
    return [phrase.strip() for phrase in listed.split(",") if phrase.strip()]


@cache
def roles() -> dict[str, Role]:
    return {name: Role(**entry) for name, entry in read_toml(HERE / "roles.toml").items()}


@cache
def plain_words(group: str) -> frozenset[str]:
    return frozenset(read_toml(HERE / "words.toml")[group].split())


@cache
def abbreviations() -> dict[str, str]:
    listed: dict[str, str] = read_toml(HERE / "words.toml")["abbreviations"]
    return {short: word for word, shorts in listed.items() for short in shorts.split()}


@cache
def scattered_properties() -> ScatteredLexicon:
    listed: dict[str, str] = read_toml(HERE / "words.toml")["synonyms"]
    synonyms = {singular(word): concept for concept, words in listed.items() for word in words.split()}
    entries = ((word, name) for name, known in properties().items() for word in known.words)
    return ScatteredLexicon(entries, ARTICLES | {"o", "a", "as", "no", "nos", "na"}, synonyms)


@cache
def lexicons() -> Lexicons:
    cues = [
        (phrase, f"{group}.{name}")
        for group, entries in read_toml(HERE / "cues.toml").items()
        for name, listed in entries.items()
        for phrase in phrases_of(listed)
    ]
    products = [(word, family.id) for family in families().values() for word in family.words]
    products += [
        (form.split()[-1], f"{family.id}.{form.split()[-1]}")
        for family in families().values()
        for form in family.forms
    ]
    return Lexicons(
        cues=Lexicon(cues),
        roles=Lexicon(((p, name) for name, r in roles().items() for p in phrases_of(r.words)), ARTICLES),
        implied=Lexicon(
            (phrase, f"{name}={value}")
            for name, role in roles().items()
            for listed, value in role.implied.items()
            for phrase in phrases_of(listed)
        ),
        products=Lexicon(products),
        machines=Lexicon(((word, m.id) for m in machines().values() for word in m.words), ARTICLES),
        properties=Lexicon(((word, name) for name, p in properties().items() for word in p.words), ARTICLES),
        tables=Lexicon(((word, table.id) for table in tables().values() for word in table.words), ARTICLES),
        rows=Lexicon((word, name) for name, term in terms().items() for word in term.words),
    )
