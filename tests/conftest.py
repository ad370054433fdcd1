import os

import pytest


@pytest.fixture(autouse=True)
def isolated_settings(monkeypatch, tmp_path):
    """No test sees the developer's own settings or stored state."""
    for name in os.environ:
        if name.startswith("ACOPLA_"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("ACOPLA_DATA_DIR", str(tmp_path / "data"))
