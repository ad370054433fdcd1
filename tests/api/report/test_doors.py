"""Getting a report over HTTP and from the command line."""

import json
import re

import pytest
from fastapi.testclient import TestClient

from api.cli import main
from api.http.app import create_app
from api.http.settings import HttpSettings
from assistant.assistant import Assistant
from assistant.settings import Settings
from tests.api.report.drives import CALLS, PUMP, ToolAgent

QUESTION = "Qual acoplamento para uma bomba centrífuga de 75 cv a 1750 rpm, eixos de 60 e 55 mm?"


@pytest.fixture
def client():
    app = create_app(Assistant(Settings(), ToolAgent()), HttpSettings(api_keys=["mine", "theirs"]))
    with TestClient(app, headers={"Authorization": "Bearer mine"}) as client:
        yield client


def address(client, message):
    return f"/v1/replies/{client.post('/v1/chat', json={'message': message}).json()['id']}/report"


def title(page):
    return re.search("<title>(.*)</title>", page)[1]


@pytest.mark.parametrize(
    ("message", "query", "expected"),
    [
        ("aee keys", "", "Memorial de cálculo - AEE 1,5 E2"),
        ("aee check", "", "Memorial de cálculo - MX45"),
        ("aee check", "call=0&language=en", "Calculation report - AEE 1.5 E2"),
        ("compare", "", "Memorial de cálculo - Comparativo"),
        ("compare", "family=GTD", "Memorial de cálculo - GTD 606"),
    ],
)
def test_a_reply_gives_its_report(client, message, query, expected):
    response = client.get(f"{address(client, message)}?{query}")
    assert title(response.text) == expected
    assert response.headers["content-type"] == "text/html; charset=utf-8"
    assert "<script" not in response.text


@pytest.mark.parametrize(
    ("message", "query", "code"),
    [
        ("keys", "", "no_report"),
        ("incomplete", "", "no_report"),
        ("aee", "call=1", "no_report"),
        ("check", "family=gtd", "no_report"),
        ("compare", "family=jaw", "invalid_input"),
    ],
)
def test_what_has_no_report_says_why(client, message, query, code):
    response = client.get(f"{address(client, message)}?{query}")
    assert (response.status_code, response.json()["error"]["code"]) == (422, code)


def test_a_report_belongs_to_the_owner_of_its_reply(client):
    report = address(client, "aee")
    assert client.get(report, headers={"Authorization": "Bearer theirs"}).status_code == 404
    del client.headers["Authorization"]
    assert client.get(report).status_code == 401
    assert client.post("/v1/reports/select_coupling", json=PUMP).status_code == 401
    assert client.post("/v1/reports/check_coupling", json=CALLS["check"][1]).status_code == 401


@pytest.mark.parametrize(("name", "expected"), [("aee", "AEE 1.5 E2"), ("check", "MX45")])
def test_a_tools_arguments_give_a_report_with_no_conversation(client, name, expected):
    tool, arguments = CALLS[name]
    assert (
        title(client.post(f"/v1/reports/{tool}", json=arguments).text) == f"Calculation report - {expected}"
    )


def test_missing_arguments_are_named(client):
    response = client.post("/v1/reports/select_coupling", json={"machine": "pump"})
    assert response.json()["error"]["fields"] == ["power", "speed"]


def test_markup_in_an_argument_stays_out_of_the_page(client):
    arguments = PUMP | {"motor_frame": "<img src=x>", "shafts": PUMP["shafts"][:1]}
    page = client.post("/v1/reports/select_coupling", json=arguments).text
    assert "&lt;img src=x&gt;" in page
    assert "<img" not in page


def test_the_command_writes_the_report_of_a_question(tmp_path):
    assert main(["report", QUESTION, "--family", "mx", "-o", str(tmp_path / "report.html")]) == 0
    assert title((tmp_path / "report.html").read_text("utf-8")) == "Memorial de cálculo - MX60"


def test_the_command_prints_the_report_of_an_earlier_reply(capsys):
    main(["ask", "--json", QUESTION])
    reply = json.loads(capsys.readouterr().out)
    assert main(["report", "--reply", reply["id"], "--language", "en"]) == 0
    assert title(capsys.readouterr().out) == "Calculation report - Comparison"


def test_the_command_asks_back_and_can_be_answered(capsys):
    assert main(["report", "Preciso de um AEE para uma bomba centrífuga"]) == 1
    out, asked = capsys.readouterr()
    assert (out, "potência" in asked) == ("", True)
    conversation = re.search(r"--conversation (\w+)", asked)[1]
    assert main(["report", "--conversation", conversation, "75 cv a 1750 rpm, eixo de 60 mm"]) == 0
    assert title(capsys.readouterr().out) == "Memorial de cálculo - AEE 1,5 E2"


def test_the_command_refuses_a_question_that_selects_nothing(capsys):
    assert main(["report", "Qual a chaveta para um eixo de 60 mm?"]) == 1
    assert "no selection or check" in capsys.readouterr().err
