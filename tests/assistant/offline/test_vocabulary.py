"""The vocabularies share words, so each entry is tried in a sentence, where another could capture it."""

from corpus.families import families
from corpus.machines import machines
from corpus.sizes import size_columns
from corpus.tables import properties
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
