import re

import pytest

from corpus.families import families, source_titles
from corpus.notes import notes

NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


def numbers(text, thousands):
    """Section numbers and bolt classes keep their point in Portuguese, so only the digits are compared."""
    return sorted(
        re.sub(r"[.,]", ",", re.sub(rf"\{thousands}(?=\d{{3}})", "", n)) for n in NUMBER.findall(text)
    )


def failing(holds):
    return [note.id for note in notes().values() if not holds(note)]


def test_a_decimal_comma_and_a_thousands_comma_are_told_apart():
    assert numbers("1.065,9 N e 1,359 cv", ".") == numbers("1,065.9 N and 1.359 cv", ",")
    assert numbers("1,359 cv", ".") != numbers("1,359 cv", ",")


def test_both_languages_give_the_same_numbers():
    assert failing(lambda note: numbers(note.text.pt, ".") == numbers(note.text.en, ",")) == []


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_note_can_be_asked_for_and_fits_a_screen(language):
    assert failing(lambda note: note.title[language].endswith("?") and note.questions[language]) == []
    assert failing(lambda note: 0 < len(note.text[language]) <= 500) == []


def test_a_note_cites_a_section_unless_it_is_a_gap():
    assert failing(lambda note: note.gap or (note.source and note.section)) == []
    assert failing(lambda note: {note.source, *note.also} - {""} <= source_titles().keys()) == []


def test_a_note_on_one_family_names_it_and_cites_its_catalog():
    def holds(note):
        if len(note.products) != 1:
            return set(note.products) <= families().keys()
        family = families()[note.products[0]]
        names = f"{family.name}|HEE|Acionac|Acoplast"
        return (
            note.source == family.source and re.search(names, note.text.pt) and re.search(names, note.text.en)
        )

    assert failing(holds) == []
