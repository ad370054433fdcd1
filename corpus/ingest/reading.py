"""One file in, one document out, or the reason why not."""

from collections import Counter
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from pathlib import Path

from corpus.ingest.blocks import Content
from corpus.ingest.documents import Document, Excerpt, Refused
from corpus.ingest.files import readable
from corpus.ingest.originals import source_copied
from corpus.ingest.pdf import read_pdf
from corpus.ingest.splitting import passages
from corpus.ingest.text_formats import read_markdown, read_plain_text
from corpus.ingest.word import read_word
from corpus.search.names import families_in
from corpus.text import Language

MAX_MEGABYTES = 50

READERS: dict[str, Callable[[bytes, Content], None]] = {
    ".pdf": read_pdf,
    ".docx": read_word,
    ".md": read_markdown,
    ".markdown": read_markdown,
    ".txt": read_plain_text,
}


def read_document(path: Path) -> tuple[Document, list[str]]:
    """The document, and warnings about what was left out. Raises Refused."""
    content = _content(path)
    name = readable(path.name)
    subject = families_in(f"{name} {content.title}")
    excerpts = tuple(
        Excerpt(
            text=passage.text,
            headings=passage.headings,
            page=passage.page,
            products=tuple(sorted(subject | families_in(" ".join([*passage.headings, passage.text])))),
        )
        for passage in passages(content.blocks)
    )
    document = Document(
        name=name,
        origin=readable(str(path.resolve())),
        title=content.title,
        language=_language_of(excerpts),
        original_of=source_copied(excerpt.text for excerpt in excerpts),
        ingested_at=datetime.now(UTC),
        excerpts=excerpts,
    )
    if document.original_of:
        content.warnings.append(
            f"It is a copy of {document.original_of}, which is built in with its misprints corrected. "
            "It is quoted only for what the built-in notes lack, and never from its tables."
        )
    return document, content.warnings


def _content(path: Path) -> Content:
    content = Content()
    try:
        _check_file(path)
        READERS[path.suffix.lower()](path.read_bytes(), content)
    except Refused:
        raise
    except OSError as error:
        raise Refused("unreadable", f"It cannot be read: {error.strerror or error}.") from error
    except Exception as error:  # the parsers raise all kinds on a damaged file
        raise Refused("unreadable", f"It is damaged, or is not a {path.suffix} file ({error}).") from error
    content.end_section()
    if not content.blocks:
        raise Refused("empty", "It is empty: there is no text in it.")
    return content


def _check_file(path: Path) -> None:
    if not path.exists():
        raise Refused("missing", "There is no such file or folder.")
    if path.is_dir():
        if any(path.iterdir()) and path.is_symlink():
            raise Refused("unsupported", "A link to a folder is followed only when you name it yourself.")
        raise Refused("empty", "The folder is empty: there are no documents in it.")
    if path.suffix.lower() not in READERS or not path.is_file():
        raise Refused("unsupported", f"Its type is not supported. Use one of: {', '.join(READERS)}.")
    size = path.stat().st_size
    if size == 0:
        raise Refused("empty", "It is empty.")
    if size > MAX_MEGABYTES * 2**20:
        raise Refused("oversized", f"It is larger than the limit of {MAX_MEGABYTES} MB. Split it.")


def _language_of(excerpts: Iterable[Excerpt]) -> Language:
    words = Counter(word for excerpt in excerpts for word in excerpt.text.lower().split())
    english = sum(words[word] for word in ("the", "of", "and", "to", "is", "for", "with"))
    portuguese = sum(words[word] for word in ("o", "de", "e", "da", "é", "para", "com"))
    return "en" if english > portuguese else "pt"
