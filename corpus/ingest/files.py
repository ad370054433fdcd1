"""Finds the files to ingest, and names them."""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path, PurePath

from corpus.ingest.documents import Document

_NOT_DOCUMENTS = (
    ".",
    "~$",
    "Thumbs.db",
    "desktop.ini",
)  # hidden files, and what Word and Windows leave behind


def files_under(paths: Iterable[Path]) -> list[Path]:
    """Each file once. A folder without files stands for itself, to be refused by name."""
    found: dict[str, Path] = {}
    for path in map(Path, paths):
        for file in list(_walk(path)) or [path]:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def _walk(root: Path) -> Iterator[Path]:
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith(_NOT_DOCUMENTS))
        # These are not entered, so they are listed, to be refused by name.
        below = (Path(folder, name) for name in subfolders)
        yield from (path for path in below if path.is_symlink() or not os.access(path, os.R_OK))


def unique_name(document: Document, stored: Sequence[Document]) -> str:
    """The name it already has; else its file's, after as many of its folders as it takes to be unique."""
    for other in stored:
        if other.origin == document.origin:
            return other.name
    taken = {other.name.casefold() for other in stored}
    folders = PurePath(document.origin).parts[1:-1]
    names = ("/".join([*folders[start:], document.name]) for start in range(len(folders), -1, -1))
    return next((name for name in names if name.casefold() not in taken), document.origin)


def readable(text: str) -> str:
    """Composes accents, and escapes the undecodable bytes that a path or an argument can carry."""
    return unicodedata.normalize("NFC", text.encode(errors="backslashreplace").decode())
