"""The two languages, and the one way text is folded before it is compared."""

import re
import unicodedata
from typing import Literal

from pydantic import BaseModel, ConfigDict

Language = Literal["pt", "en"]
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")


class Bilingual(BaseModel):
    """One text in both languages."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    pt: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.pt if language == "pt" else self.en


def fold(text: str) -> str:
    """Lower-case `text` and drop its accents."""
    decomposed = unicodedata.normalize("NFKD", text.lower())
    return _BEYOND_ASCII.sub(lambda found: "" if unicodedata.combining(found[0]) else found[0], decomposed)
