"""The documents' prose, retold as short notes in both languages and loaded from `data/notes/`."""

from functools import cache

from pydantic import Field, ValidationError

from corpus.tables import DATA, CorpusError, Described, read_toml
from corpus.text import Bilingual, Language


class Phrases(Described):
    """A few phrases in each language; they need not be translations of one another."""

    pt: tuple[str, ...] = ()
    en: tuple[str, ...] = ()

    def __getitem__(self, language: Language) -> tuple[str, ...]:
        return self.pt if language == "pt" else self.en


class Note(Described):
    """One practical question, with an answer that can be shown on its own."""

    id: str
    source: str = ""  # empty for a gap that belongs to no document
    section: str = ""
    products: tuple[str, ...] = ()  # family ids; empty for the lecture's general topics
    title: Bilingual
    text: Bilingual
    questions: Phrases = Phrases()  # other ways to ask it
    words: Phrases = Phrases()  # what people say for its topic
    also: dict[str, str] = Field(default_factory=dict)  # source -> section, for further documents
    gap: bool = False  # the note says that the documents lack the answer


@cache
def notes() -> dict[str, Note]:
    found: dict[str, Note] = {}
    for path in sorted((DATA / "notes").glob("*.toml")):
        for name, entry in read_toml(path).items():
            if name in found:
                raise CorpusError(f"{path.name}: note {name} is defined twice")
            try:
                found[name] = Note(id=name, **entry)
            except ValidationError as error:
                raise CorpusError(f"{path.name}: note {name}: {error}") from error
    return found
