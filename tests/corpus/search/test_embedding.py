import pytest

from corpus.search import embedding
from tests.corpus.search.support import GREASE_QUESTION, PAINT, eventually, texts


def test_the_vector_is_that_of_sentence_transformers(encoder):
    (vector,) = encoder.encode(["Qual graxa devo usar no acoplamento de engrenagem AEE?"])
    # The margin is int8's rounding, which differs between processors.
    assert vector[:4] == pytest.approx([0.00698, 0.06419, -0.00309, -0.00531], abs=0.015)


def test_padding_does_not_change_a_vector(encoder):
    assert encoder.encode(["graxa"])[0] @ encoder.encode(["graxa", PAINT])[0] > 0.99


@pytest.fixture
def attempts(monkeypatch, tmp_path):
    """An empty cache and no network. Lists the attempts to download."""
    made = []

    def fail(folder, report):
        made.append(folder)
        raise ConnectionError("no route")

    monkeypatch.setattr("corpus.search.index.user_cache_dir", lambda: tmp_path / "cache")
    monkeypatch.setattr(embedding, "install_model", fail)
    return made


def test_without_the_model_keywords_answer_and_it_is_tried_once(attempts, library, write):
    assert "only keywords" in library.ingest([write("a.md", PAINT)])[0].warnings[0]
    for query, best in [(GREASE_QUESTION, "grease"), ("proteções pintadas", "a.md#1")]:
        found = library.search(query, "pt")
        assert (found.degraded, found.passages[0].id) == ("embedding_unavailable", best)
    assert len(attempts) == 1


def test_the_model_is_taken_up_when_it_comes_back(encoder, attempts, library, write, monkeypatch):
    monkeypatch.setattr(embedding, "RETRY_SECONDS", 0)
    library.ingest([write("a.md", PAINT)])
    monkeypatch.setattr(embedding, "install_model", lambda folder, report: None)
    monkeypatch.setattr(embedding, "_shared_encoder", lambda folder: encoder)
    eventually(lambda: library.search("graxa", "pt").degraded is None)
    assert texts(library, "As proteções são amarelas?", mode="embeddings") == [PAINT]


def test_a_damaged_model_is_fetched_again(attempts, library, tmp_path):
    folder = tmp_path / "cache" / embedding.EMBEDDING
    folder.mkdir(parents=True)
    (folder / "tokenizer.json").write_text("{")
    library.warm_up()
    assert attempts == [folder]
    assert not folder.exists()
