"""The wordings that the guard listens for, from the files in `wordings/`.

Each is a regular expression over whole words, lower-cased and without accents, with one space between
words, numbers and marks ("doesn't" is "does not").
"""

import re
from functools import cache
from pathlib import Path

from assistant.reading.tokens import Tokens, tokenize
from corpus.tables import read_toml
from corpus.text import Language, fold

STEM = 5
_CONTRACTION = re.compile(r"(?i)\b(?:(can)not|(can)['’]t|(w)on['’]t|(\w+)n['’]t)\b")
_NOTATION = re.compile(r"(?<=[\d)])[²³]|(?<![\w)%])\+(?=\d)")  # a square, or the sign of "+18 µm"
_APOSTROPHE_S = re.compile(r"(?i)(?:\b(it|that|there)|(?<=\w))['’]s\b")


@cache
def _wordings() -> dict[str, dict[str, list[str]]]:
    files = Path(__file__).with_name("wordings").glob("*.toml")
    return {name: listed for path in files for name, listed in read_toml(path).items()}


@cache
def cue(name: str, language: Language, then: str = "") -> re.Pattern[str]:
    """Matches a wording of `name` in the text of `spaced`, where the pattern `then` follows it."""
    listed = _wordings()[name]
    return re.compile(rf"(?<!\S)(?:{'|'.join(listed.get(language) or listed['any'])})(?!\S){then}")


def plain_tokens(text: str) -> Tokens:
    """With English contractions written out, so that every negation is a word and "D-4's" is no angle."""
    text = _CONTRACTION.sub(lambda m: f"{m[1] or m[2] or m[4] or 'will'} not", _NOTATION.sub("", text))
    return tokenize(_APOSTROPHE_S.sub(lambda m: f"{m[1]} is" if m[1] else "", text))


def stems(text: str) -> set[str]:
    """Of the longer words."""
    return {word[:STEM] for word in re.findall(r"[a-z]+", fold(text)) if len(word) >= STEM}


def spaced(tokens: Tokens, start: int = 0, end: int | None = None) -> str:
    return " ".join(token.text for token in tokens[start:end])
