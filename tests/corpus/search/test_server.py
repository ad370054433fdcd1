"""Replicas around a real Chroma server on loopback."""

import shutil
import signal

import pytest

from corpus.search import chroma as connections
from corpus.search import index
from corpus.search.passages import IndexUnavailable
from tests.corpus.search.support import GREASE_QUESTION, PAINT, STOCK, start_ingest, texts

pytestmark = pytest.mark.usefixtures("encoder")


def test_replicas_share_documents_and_keep_nothing(chroma, open_library, write, tmp_path):
    one, other = (open_library(name, chroma_url=chroma.url) for name in ("one", "other"))
    one.warm_up()
    ingest = start_ingest(tmp_path / "third", write("a.md", STOCK), chroma_url=chroma.url)
    other.ingest([write("b.md", PAINT)])
    assert ingest.wait() == 0
    shutil.rmtree(tmp_path / "third")
    for replica in (one, other):
        assert texts(replica, "ZK-7731", mode="keywords") == [STOCK]
        assert texts(replica, PAINT, mode="embeddings")[0] == PAINT
    assert one.remove("a.md")
    assert texts(other, "ZK-7731") == []
    assert [document.name for document in other.documents()] == ["b.md"]


def test_a_server_that_hangs_or_dies_degrades_search_until_it_is_back(
    chroma, open_library, write, monkeypatch
):
    monkeypatch.setattr(index, "RETRY_SECONDS", 0)
    library = open_library(chroma_url=chroma.url)
    library.ingest([write("a.md", STOCK)])

    def assert_degraded():
        for query, best in [(GREASE_QUESTION, "grease"), ("ZK-7731", "a.md#1")]:
            found = library.search(query, "pt")
            assert (found.degraded, found.passages[0].id) == ("index_unavailable", best)

    with monkeypatch.context() as impatient:
        impatient.setattr(connections, "READ_SECONDS", 0.1)
        chroma.process.send_signal(signal.SIGSTOP)
        assert_degraded()
    chroma.stop()
    assert_degraded()
    assert library.ingest([write("b.md", PAINT)])[0].cause == "not_stored"
    with pytest.raises(IndexUnavailable, match=str(chroma.port)):
        library.documents()

    chroma.start()
    assert texts(library, STOCK, mode="embeddings")[0] == STOCK

    chroma.stop()
    shutil.rmtree(chroma.folder)
    chroma.start()
    assert texts(library, GREASE_QUESTION, mode="embeddings")[0] == "O AEE usa graxa de extrema pressão."
