import json
import struct
import zipfile
import zlib

import pytest

from api.cli import main
from tests.api.channels.mock_teams import CLIENT_ID


@pytest.fixture
def write(tmp_path):
    def command(*arguments):
        assert main(["manifest", *arguments, "--output", str(tmp_path / "written")]) == 0
        return tmp_path / "written"

    return command


def pixels(png):
    """The width of a square RGBA image with one data chunk, and its colours."""
    width, height = struct.unpack(">2I", png[16:24])
    data = zlib.decompress(png[png.index(b"IDAT") + 4 : -16])
    assert (png[:4], height, len(data)) == (b"\x89PNG", width, height * (1 + 4 * width))
    rows = [data[start + 1 : start + 1 + 4 * width] for start in range(0, len(data), 1 + 4 * width)]
    return width, {colour for row in rows for colour in struct.iter_unpack("4B", row)}


def test_slack_manifest_points_everything_at_the_service(write):
    written = json.loads(write("slack", "--url", "https://plant.example/bot/").read_bytes())
    settings, [command] = written["settings"], written["features"]["slash_commands"]
    urls = [settings["event_subscriptions"]["request_url"], settings["interactivity"]["request_url"]]
    assert [*urls, command["url"]] == ["https://plant.example/bot/slack/events"] * 3
    assert not settings["socket_mode_enabled"]


def test_socket_mode_manifest_has_no_address(write):
    text = write("slack", "--socket-mode").read_text()
    assert json.loads(text)["settings"]["socket_mode_enabled"]
    assert "url" not in text


def test_teams_package_has_the_bot_and_both_icons(write, capsys):
    with zipfile.ZipFile(
        write("teams", "--url", "https://plant.example", "--client-id", CLIENT_ID)
    ) as package:
        written = json.loads(package.read("manifest.json"))
        colour, outline = (pixels(package.read(written["icons"][kind])) for kind in ("color", "outline"))
    assert written["bots"][0]["botId"] == CLIENT_ID
    assert written["validDomains"] == ["plant.example"]
    assert colour[0] == 192
    assert outline == (32, {(255, 255, 255, 255), (0, 0, 0, 0)})
    assert "https://plant.example/api/messages" in capsys.readouterr().out


@pytest.mark.parametrize("url", ["http://plant.example", "plant.example", "https://plant.example/?a=1"])
def test_address_must_be_plain_https(write, capsys, url):
    with pytest.raises(SystemExit):
        write("slack", "--url", url)
    assert "must be a plain https address" in capsys.readouterr().err


def test_unwritable_output_is_named(tmp_path, capsys):
    assert main(["manifest", "slack", "--socket-mode", "--output", str(tmp_path / "no" / "folder")]) == 1
    assert "--output: cannot write" in capsys.readouterr().err
