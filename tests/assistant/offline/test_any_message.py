"""Messages strung together from the model's own vocabulary, which reach far more of it than random text."""

import random

from assistant.offline.vocabulary import HERE, phrases_of, roles
from assistant.reading.quantities import unit_spellings
from corpus.tables import properties, read_toml
from tests.assistant.offline.talking import converse

CUES = [
    p
    for group in read_toml(HERE / "cues.toml").values()
    for listed in group.values()
    for p in phrases_of(listed)[:2]
]
ROLES = [phrase for role in roles().values() for phrase in phrases_of(role.words)[:2]]
PROPERTIES = [known.words[0] for known in properties().values() if known.words]
UNITS = sorted({unit: " ".join(spelling) for spelling, (unit, _) in unit_spellings().items()}.values())
NAMES = [
    "mx",
    "MX45",
    "aee 3,0 e4",
    "GTD 808",
    "AC 999",
    "D-7",
    "uniflex",
    "din 116",
    "bomba",
    "fan",
    "132M",
    "hirth",
]
NUMBERS = [
    "0",
    "-5",
    "0,3",
    "2",
    "8",
    "42",
    "1750",
    "1.200",
    "11/2",
    "1 5/8",
    "40:1",
    "vinte",
    "9" * 17,
    "14x9",
]
DRIVES = ["20 cv", "1750 rpm", "100 Nm", "e", "?", ",", "não"]


def _message(pick):
    kinds = (CUES, ROLES, PROPERTIES, NAMES, NAMES, NUMBERS, DRIVES, DRIVES, None, None)
    chosen = [pick.choice(kinds) for _ in range(pick.randint(1, 7))]
    return " ".join(
        pick.choice(kind) if kind else f"{pick.choice(NUMBERS)} {pick.choice(UNITS)}" for kind in chosen
    )


def test_any_conversation_gets_an_answer_from_calls_that_the_tools_accept():
    pick = random.Random(5)
    for _ in range(600):
        messages = [_message(pick) for _ in range(3)]
        assert converse(*messages)[1].text, messages
