"""Telling Portuguese from English."""

import re
from functools import cache

from assistant.reading.numbers import VOCABULARY
from corpus.machines import machines
from corpus.notes import notes
from corpus.tables import properties, read_toml
from corpus.text import Language, fold

_PORTUGUESE_SHAPE = re.compile(
    r"(cao|coes|mento|dade|ador|adora|eira|ando|ado|ada|agem|nho|lho|ivo|ico|ica)s?$"
)
_REQUEST = re.compile(
    r"\b(?:em|in) (ingles|english|portugues|portuguese)(?:,? (?:please|pls|por favor|pf))?\W*$"
)
_ENGLISH_SHAPE = re.compile(r"th|^wh|ing$|tion$|ness$|ght|[^aeiou]y$|ed$|^sh|ck|ow")


@cache
def common_words() -> dict[Language, frozenset[str]]:
    listed = read_toml(VOCABULARY / "languages.toml")
    return {"pt": frozenset(listed["pt"].split()), "en": frozenset(listed["en"].split())}


@cache
def _own_words(language: Language) -> frozenset[str]:
    """The corpus's words in one language, for a message too terse to have any common word."""
    names = [*(known.name for known in properties().values()), *(known.name for known in machines().values())]
    texts = [*names, *(note.text for note in notes().values())]
    return frozenset(re.findall(r"[a-z]{3,}", fold(" ".join(text[language] for text in texts))))


def detect_language(text: str, previous: Language | None = None) -> Language:
    """The language of `text`. Without a clear sign ("1750 rpm"), the conversation's, or Portuguese."""
    if asked := _REQUEST.search(fold(text)):
        return "en" if asked[1] in ("ingles", "english") else "pt"
    lead = 0.0  # of Portuguese over English
    words = re.findall(r"[a-z]+", fold(text))
    for word in words:
        if word in common_words()["pt"]:
            lead += 1 if len(word) > 1 else 0.4
        elif word in common_words()["en"]:
            lead -= 1
        elif len(word) > 3:
            lead += 0.6 * (bool(_PORTUGUESE_SHAPE.search(word)) - bool(_ENGLISH_SHAPE.search(word)))
    lead += 0.5 * bool(re.search("[ãõçáéíóúâêô]", text.lower()))
    if not previous and abs(lead) < 1:
        lead += sum((word in _own_words("pt")) - (word in _own_words("en")) for word in words)
        lead -= 0.1 * ("hp" in words)
    if previous and abs(lead) <= 1 and len(text.split()) < 6:
        return previous
    return "pt" if lead > 0 else "en" if lead < 0 else previous or "pt"
