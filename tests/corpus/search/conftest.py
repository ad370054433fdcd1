import pytest

from corpus.search.library import Library
from tests.corpus.search.support import ChromaProcess, use_few_notes


@pytest.fixture
def few_notes(monkeypatch):
    return use_few_notes(monkeypatch.setattr)


@pytest.fixture
def open_library(tmp_path, few_notes):
    """Opens libraries over two notes, and closes them after the test."""
    opened = []

    def open_library(folder="data", **options):
        opened.append(Library(tmp_path / folder, **options))
        return opened[-1]

    yield open_library
    for library in opened:
        library.close()


@pytest.fixture
def library(open_library):
    return open_library()


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / "files" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def chroma(tmp_path):
    server = ChromaProcess(tmp_path / "server")
    try:
        server.start()
        yield server
    finally:
        server.stop()
