import re

import pytest

from api.settings import VARIABLES, misspellings
from assistant.settings import EnvironmentSettings


@pytest.fixture
def documented(pytestconfig):
    page = (pytestconfig.rootpath / "docs/settings.md").read_text(encoding="utf-8")
    return re.findall(r"^\| `(ACOPLA_\w+)` \| (.*?) \|", page, re.MULTILINE)


def fields_below(group):
    return set(group.model_fields).union(*map(fields_below, group.__subclasses__()))


def test_every_setting_is_documented_once(documented):
    read = sorted(f"ACOPLA_{name.upper()}" for name in fields_below(EnvironmentSettings))
    assert sorted(name for name, _ in documented) == sorted(VARIABLES) == read


def test_the_documented_defaults_are_the_real_ones(documented):
    optional = {name: field.default for name, field in VARIABLES.items() if not field.is_required()}
    defaults = {name: str(value) for name, value in optional.items() if value and name != "ACOPLA_DATA_DIR"}
    stated = {name: text.strip("`") for name, text in documented if name in defaults}
    assert stated == defaults


def test_no_page_or_message_names_a_setting_that_does_not_exist(pytestconfig):
    patterns = ["*.md", "docs/*.md", "Dockerfile", "compose.yaml", "api/**/*.py", "assistant/**/*.py"]
    texts = [path.read_text("utf-8") for pattern in patterns for path in pytestconfig.rootpath.glob(pattern)]
    assert set(re.findall(r"ACOPLA_[A-Z_]*[A-Z]\b", "\n".join(texts))) <= VARIABLES.keys()


def test_a_misspelt_name_is_noticed_and_an_unrelated_one_is_not(monkeypatch):
    for name in ("ACOPLA_API_KEY", "ACOPLA_SERVICE_HOST", "ACOPLA_PORT"):
        monkeypatch.setenv(name, "x")
    assert list(misspellings()) == [("ACOPLA_API_KEY", "ACOPLA_API_KEYS")]
