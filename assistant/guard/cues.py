"""The wordings of `cues.toml`, as patterns."""

import re
from functools import cache
from pathlib import Path

from assistant.reading.tokens import Tokens, tokenize
from corpus.tables import read_toml
from corpus.text import Language

_CONTRACTION = re.compile(r"(?i)\b(?:(can)not|(can)['’]t|(w)on['’]t|(\w+)n['’]t)\b")


@cache
def _wordings() -> dict[str, dict[str, list[str]]]:
    return read_toml(Path(__file__).with_name("cues.toml"))


@cache
def cue(name: str, language: Language, then: str = "") -> re.Pattern[str]:
    """Matches a wording of `name` in the text of `spaced`, where the pattern `then` follows it."""
    listed = _wordings()[name]
    return re.compile(rf"(?<!\S)(?:{'|'.join(listed.get(language) or listed['any'])})(?!\S){then}")


def plain_tokens(text: str) -> Tokens:
    """With English contractions written out, so that every negation is a word."""
    return tokenize(_CONTRACTION.sub(lambda m: f"{m[1] or m[2] or m[4] or 'will'} not", text))


def spaced(tokens: Tokens, start: int = 0, end: int | None = None) -> str:
    return " ".join(token.text for token in tokens[start:end])
