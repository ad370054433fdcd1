"""Cutting text into folded words, numbers and marks."""

import re
from typing import Literal, NamedTuple

from corpus.text import fold

# Applied before folding, which would otherwise lose or merge these.
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("′’‘´", "'"),
        **dict.fromkeys("−–‑", "-"),
        **dict.fromkeys("Ø⌀∅φΦ", "ø"),
        **dict.fromkeys("•⋅", "·"),
        **{glyph: f" {fold(glyph).replace('⁄', '/')}" for glyph in "½¼¾⅓⅔⅛⅜⅝⅞"},
        "×": " x ",
        "⁄": "/",
    }
)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)(?:[\u00a0\u202f\u2009](?=\d{3}(?!\d))| (?=000(?!\d)))")
_DOT_LEADER = re.compile(r"[._]{4,}")
_TOKEN = re.compile(
    r"(?P<number>[0-9]+(?:[.,][0-9]+)*|(?<![^\s(=])\.[0-9]+)|(?P<word>[a-z]+)|(?P<mark>''|[^\s*\\`]|\n)"
)


class Token(NamedTuple):
    text: str
    kind: Literal["number", "word", "mark"]
    glued: bool  # no space between it and the token before


END = Token("", "mark", False)


class Tokens(tuple[Token, ...]):
    def at(self, index: int) -> Token:
        """The token at `index`, or an empty one beyond either end."""
        return self[index] if 0 <= index < len(self) else END

    def text(self, start: int = 0, end: int | None = None) -> str:
        return "".join(token.text if token.glued else f" {token.text}" for token in self[start:end]).strip()


def tokenize(text: str) -> Tokens:
    """Markdown's emphasis marks and escapes are skipped."""
    folded = fold(_DOT_LEADER.sub(": ", _SPACED_THOUSANDS.sub("", text)).translate(_LOOKALIKES))
    tokens, end = [], -1
    for match in _TOKEN.finditer(folded):
        kind: Literal["number", "word", "mark"] = (
            "number" if match["number"] else "word" if match["word"] else "mark"
        )
        tokens.append(Token(match[0], kind, match.start() == end))
        end = match.end()
    return Tokens(tokens)
