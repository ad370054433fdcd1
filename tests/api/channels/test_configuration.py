import os
import subprocess
import sys

import pytest

from assistant.settings import ConfigurationError

MOUNT = """
import os, sys
from types import SimpleNamespace
from fastapi import FastAPI
from api.channels import mount_channels
mount_channels(FastAPI(), SimpleNamespace(database=None))
print([name for name in ("slack_bolt", "slack_sdk", "microsoft_teams") if name in sys.modules])
print(os.environ.get("FROM_DOTENV"))
"""


def refusal(start):
    with pytest.raises(ConfigurationError) as error, start():
        pass
    return str(error.value)


@pytest.mark.parametrize(
    "name",
    ["SLACK_BOT_TOKEN", "SLACK_SIGNING_SECRET", "TEAMS_CLIENT_ID", "TEAMS_CLIENT_SECRET", "TEAMS_TENANT_ID"],
)
@pytest.mark.parametrize("value", ["", " "])
def test_half_filled_configuration_names_what_is_missing(slack, teams, start, monkeypatch, name, value):
    monkeypatch.setenv(f"ACOPLA_{name}", value)
    assert refusal(start).startswith(f"ACOPLA_{name}{':' if value else ' is missing'}")


def test_missing_sdk_names_the_extra(slack, start, monkeypatch):
    monkeypatch.delitem(sys.modules, "api.channels.slack.channel", raising=False)
    monkeypatch.setitem(sys.modules, "slack_bolt.async_app", None)
    assert refusal(start).endswith('pip install ".[slack]"')


def test_unconfigured_bots_have_no_routes(start):
    with start() as worker:
        assert [worker.post(path).status_code for path in ("/slack/events", "/api/messages")] == [404, 404]


def test_only_the_configured_sdk_is_imported_and_it_reads_no_dotenv(teams, tmp_path, pytestconfig):
    (tmp_path / ".env").write_text("FROM_DOTENV=read")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHON_DOTENV_DISABLED"}
    environment["PYTHONPATH"] = str(pytestconfig.rootpath)
    output = subprocess.check_output([sys.executable, "-c", MOUNT], cwd=tmp_path, env=environment, text=True)
    assert output.splitlines() == ["['microsoft_teams']", "None"]
