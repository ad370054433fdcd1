"""Embedded Chroma beside other processes, crashes and damage."""

import pytest

from tests.corpus.search.support import PAINT, STOCK, start_ingest, texts

pytestmark = pytest.mark.usefixtures("encoder")


def test_a_running_library_finds_all_of_two_simultaneous_ingests(library, write, tmp_path):
    lots = {
        name: [f"O lote {name}-{n} fica na prateleira {n} do galpão." for n in range(15)]
        for name in ("KA", "KB")
    }
    paths = [write(f"{name}.md", "\n\n".join(lines)) for name, lines in lots.items()]
    library.warm_up()
    ingests = [start_ingest(tmp_path / "data", path) for path in paths]
    assert [ingest.wait() for ingest in ingests] == [0, 0]
    for line in lots["KA"] + lots["KB"]:
        assert line in texts(library, line, mode="embeddings")


DIE = "lambda *_, **__: os._exit(9)"


@pytest.mark.parametrize(
    ("crash", "survivor"),
    [
        (f"import os; os.fsync = {DIE}", STOCK),
        (f"import os; from corpus.search.vectors import VectorSet; VectorSet.add = {DIE}", PAINT),
    ],
    ids=["while storing", "while indexing"],
)
def test_a_killed_ingest_leaves_one_whole_version(library, write, tmp_path, crash, survivor):
    library.ingest([write("a.md", STOCK)])
    library.close()
    assert start_ingest(tmp_path / "data", write("a.md", PAINT), before=crash).wait() == 9
    found = {text for query in (STOCK, PAINT) for text in texts(library, query, mode="embeddings")}
    assert found & {STOCK, PAINT} == {survivor}


@pytest.mark.parametrize("pattern", ["*.bin", "*.sqlite3", "*"])
def test_a_damaged_index_is_rebuilt_without_the_files(open_library, write, tmp_path, pattern):
    first, path = open_library(), write("a.md", PAINT)
    first.ingest([path])
    first.close()
    path.unlink()
    damaged = [file for file in (tmp_path / "data" / "index").rglob(pattern) if file.is_file()]
    assert damaged
    for file in damaged:
        file.write_bytes(b"\xff" * 5000)
    assert texts(open_library(), PAINT, mode="embeddings")[0] == PAINT


def test_a_damaged_document_does_not_take_the_others(library, write, tmp_path, caplog):
    library.ingest([write("a.md", STOCK)])
    (stored,) = (tmp_path / "data" / "documents").glob("*.json")
    library.ingest([write("b.md", PAINT)])
    stored.write_text("{")
    assert [document.name for document in library.documents()] == ["b.md"]
    assert "Ingest its file again" in caplog.text
