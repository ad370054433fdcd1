import math
import random
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.reading.language import detect_language
from assistant.reading.numbers import number_words
from assistant.reading.quantities import read_quantities, unit_spellings
from assistant.reading.tokens import tokenize
from assistant.reply import MAX_MESSAGE_LENGTH
from tests.assistant.reading.work import lines_run

KINDS = (
    ["0", "1", "2", "8", "11", "64", "000", "750", "1.750", "0,5", ".5", "9" * 18, "9" * 400],
    [*".,/-()=:\"'x½²٣·−\n\u00a0\0\ud800"],
    ["e", "and", "a", "de", "k", "mil", "meio", "minus", "point", "virgula", "hundred", "quarto", "is the"],
    [*number_words("pt"), *number_words("en")],
    [" ".join(spelling) for spelling in unit_spellings()],
    ["kW", "cv", "hp", "mm", "rpm", "in"],
)


def jumble(pick, pieces):
    return "".join(pick.choice(pick.choice(KINDS)) + pick.choice(("", " ")) for _ in range(pieces))


def assert_sound(text, language):
    readings = read_quantities(text, language)
    assert all(math.isfinite(reading.quantity.value) for reading in readings), text
    assert all(0 <= reading.start < reading.end <= len(tokenize(text)) for reading in readings), text
    assert all(first.end <= second.start for first, second in pairwise(readings)), text
    assert detect_language(text) in ("pt", "en")


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text(max_size=MAX_MESSAGE_LENGTH), st.sampled_from(["pt", "en"]))
def test_any_text_gives_finite_readings_in_order(text, language):
    assert_sound(text, language)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_so_does_any_jumble_of_numbers_units_and_marks(language):
    pick = random.Random(language)
    for _ in range(3000):
        assert_sound(jumble(pick, pick.randint(1, 12)), language)


def repeated_pieces():
    pick = random.Random(1)
    chosen = [
        "1 ",
        "1/",
        "1,",
        "1 e ",
        "vinte e ",
        "mil ",
        "1-",
        "um virgula ",
        "1 n.",
        "½",
        "15(20) kW(cv) ",
    ]
    return [*chosen, *(jumble(pick, 3)[:20] for _ in range(20))]


@pytest.mark.parametrize("piece", repeated_pieces(), ids=ascii)
def test_work_grows_linearly_with_the_text(piece):
    read_quantities(piece * 2, "pt")
    short, long = (lines_run(read_quantities, piece * times, "pt") for times in (50, 200))
    assert long <= 4.3 * short
