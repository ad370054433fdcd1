import os

import pytest


@pytest.fixture(autouse=True)
def isolated_settings(monkeypatch, tmp_path):
    """No test sees the developer's own settings or stored state."""
    for name in os.environ:
        if name.startswith("ACOPLA_"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("ACOPLA_DATA_DIR", str(tmp_path / "data"))


@pytest.fixture(scope="session")
def encoder():
    from corpus.search.embedding import EncoderLoader
    from corpus.search.index import user_cache_dir

    loaded = EncoderLoader(user_cache_dir(), lambda *progress: None).encoder()
    if loaded is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("the embedding model cannot be downloaded")
    return loaded
