"""One vocabulary of driven machines, mapped to each catalog's own entries."""

import re
from collections import deque
from collections.abc import Iterator
from functools import cache

from pydantic import Field
from rapidfuzz import fuzz, process

from corpus.tables import DATA, Described, read_toml
from corpus.text import Bilingual, fold

# In "bomba do secador" and "pump for a dryer", what stands before one of these is the machine.
LINKS = frozenset({"de", "do", "da", "dos", "das", "d", "para", "pra", "na", "of", "for", "on"})
FILLERS = LINKS | {"a", "o", "e", "um", "uma", "an", "the", "and"}
PLURALS = (
    ("oes", "ao"),
    ("ais", "al"),
    ("eis", "el"),
    ("gens", "gem"),
    ("ores", "or"),
    ("sses", "ss"),
    ("shes", "sh"),
    ("ches", "ch"),
    ("xes", "x"),
)
SHORTEST_MISTYPED_WORD = 6
TYPO_SIMILARITY = 87


class Machine(Described):
    id: str
    name: Bilingual
    words: tuple[str, ...]  # what people call it, in both languages; its names are among them
    entries: dict[str, tuple[str, ...]] = Field(default_factory=dict)  # table -> the rows that list it
    is_a: str | None = None  # the broader machine, whose rows hold in the tables not named in `entries`
    may_be: tuple[str, ...] = ()  # what a vague word plausibly means, where a table has no row for it
    like: tuple[str, ...] = ()  # machines of similar duty: offered to the user, never assumed

    def rows_in(self, table: str) -> tuple[str, ...]:
        if table in self.entries or self.is_a is None:
            return self.entries.get(table, ())
        return machines()[self.is_a].rows_in(table)

    def neighbours(self) -> Iterator["Machine"]:
        """The other machines, the most closely related first."""
        seen, queue = {self.id}, deque([self])
        while queue:
            machine = queue.popleft()
            kinds = [other.id for other in machines().values() if other.is_a == machine.id]
            for name in (*machine.may_be, *machine.like, *kinds, machine.is_a):
                if name and name not in seen:
                    seen.add(name)
                    queue.append(machines()[name])
                    yield machines()[name]


@cache
def machines() -> dict[str, Machine]:
    found = {}
    for name, entry in read_toml(DATA / "machines.toml").items():
        words = dict.fromkeys(map(fold, [*entry["name"].values(), *entry.pop("words", ())]))
        found[name] = Machine(id=name, words=tuple(words), **entry)
    return found


def find_machine(text: str) -> Machine | None:
    """The machine that an id or free words name, in any word order, in the plural or with a small typo."""
    if text in machines():
        return machines()[text]
    words = [_respelt(word) for word in _words(text)]
    matches = list(filter(frozenset(words).issuperset, _phrases()))
    longest = [phrase for phrase in matches if not any(phrase < other for other in matches)]
    if not longest:
        return None

    def rank(phrase: frozenset[str]) -> tuple[int, int]:
        places = [words.index(word) for word in phrase]
        # Without a link it is an English compound, which ends in its machine: "rotary kiln fan".
        return -min(places) if LINKS.intersection(words) else max(places), len(phrase)

    return _phrases()[max(longest, key=rank)]


@cache
def _phrases() -> dict[frozenset[str], Machine]:
    return {
        frozenset(_words(phrase)) - FILLERS: machine
        for machine in machines().values()
        for phrase in machine.words
    }


@cache
def _known_words() -> list[str]:
    return sorted(frozenset[str]().union(*_phrases()))


def _words(text: str) -> list[str]:
    return [word if word in FILLERS else singular(word) for word in re.findall(r"[a-z0-9]+", fold(text))]


def singular(word: str) -> str:
    for plural, singular in PLURALS:
        if word.endswith(plural):
            return word.removesuffix(plural) + singular
    return word if word.endswith("ss") else word.removesuffix("s")


def _respelt(word: str) -> str:
    if len(word) < SHORTEST_MISTYPED_WORD:
        return word
    match = process.extractOne(word, _known_words(), scorer=fuzz.ratio, score_cutoff=TYPO_SIMILARITY)
    return match[0] if match else word
