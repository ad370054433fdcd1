"""The vocabularies share words, so each entry is tried in a sentence, where another could capture it."""

import re

from assistant.offline.vocabulary import HERE
from corpus.families import families
from corpus.machines import machines
from corpus.sizes import size_columns
from corpus.tables import properties, read_toml
from tests.assistant.offline.talking import understood


def test_every_word_for_a_machine_is_read_as_that_machine():
    misread = {
        word: found
        for machine in machines().values()
        for word in machine.words
        if (found := understood(f"GTD: {word}, 10 cv, 1750 rpm")).get("machine") != machine.id
        or found.keys() - {"tool", "families", "machine", "power", "speed", "driver", "vertical"}
    }
    assert misread == {}


def test_every_word_for_a_column_asks_for_that_column():
    holders = {
        column: f"{family.prefix}{family.sizes()[2]} {form or ''}"
        for family in families().values()
        for form in list(family.forms)[::-1] or [None]
        for column in size_columns(family.id, form)
    }
    misread = {
        word: found
        for name, coupling in holders.items()
        for word in properties()[name].words
        if name not in (found := understood(f"{coupling}: {word}?")).get("properties", ())
        and found["tool"] != "check_misalignment"
    }
    assert misread == {}


def test_the_code_and_the_vocabulary_name_the_same_cues():
    """A cue is a string, so a mistyped one would never match, and no one would be told."""
    groups = read_toml(HERE / "cues.toml")
    defined = {f"{group}.{name}" for group, names in groups.items() for name in names}
    source = "".join(path.read_text(encoding="utf-8") for path in HERE.parent.rglob("*.py"))
    used = set(re.findall(rf'"((?:{"|".join(groups)})\.\w+)"', source))
    whole = re.findall(r'choice\("(\w+)"\)|"(phase|talk)\.\{', source)
    read_by_group = {name for names in whole for name in names}
    assert used <= defined
    assert {cue for cue in defined - used if cue.partition(".")[0] not in read_by_group} == set()
