import io
import json
import shlex
import socket
import subprocess
import sys

import pytest

from api.cli import main
from api.cli.terminal import ProgressBars, print_json, print_markdown, typed

KEYWAY = "Qual a chaveta para um eixo de 60 mm?"
HEAVY = {
    "langchain",
    "langchain_core",
    "chromadb",
    "ctranslate2",
    "fastapi",
    "sqlalchemy",
    "alembic",
}


@pytest.fixture
def acopla(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


def heavy_imports(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "api.cli", *arguments]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    return HEAVY & {line.rpartition("|")[2].strip() for line in lines}


def test_help_imports_nothing_heavy():
    assert heavy_imports("--help") == set()


def test_a_calculation_loads_neither_the_index_nor_the_service(acopla):
    acopla("export")  # creates the database
    assert heavy_imports("ask", KEYWAY) <= {"langchain", "langchain_core", "sqlalchemy"}


def test_ask_prints_a_rendered_answer(acopla):
    status, out, _ = acopla("ask", KEYWAY)
    assert status == 0
    assert "18 × 11" in out
    assert "**" not in out


def test_ask_continues_a_conversation(acopla):
    first = json.loads(acopla("ask", "--json", KEYWAY)[1])
    second = json.loads(acopla("ask", "--json", "--conversation", first["conversation_id"], KEYWAY)[1])
    assert second["conversation_id"] == first["conversation_id"]
    assert acopla("ask", "--conversation", "x", KEYWAY) == (1, "", "acopla: There is no such conversation.\n")


def test_ask_reads_a_question_from_standard_input(acopla, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(f"{KEYWAY}\n"))
    assert "18 × 11" in acopla("ask", "-")[1]


def test_a_question_back_comes_with_the_command_that_answers_it(acopla):
    _, _, err = acopla("ask", "Which AEE for a 50 hp centrifugal pump?")
    *command, _ = shlex.split(err.partition("acopla ")[2])
    assert "AEE 1.0" in acopla(*command, "1750 rpm")[1]


def test_chat_says_what_answers_and_outlives_a_bad_message(acopla, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(f"{'x' * 4001}\n\n{KEYWAY}\n"))
    status, out, err = acopla("chat")
    assert status == 0
    assert "not an LLM" in out
    assert "18 × 11" in out
    assert "the limit is 4000" in err


def test_documents_are_ingested_listed_and_removed(acopla, tmp_path):
    (tmp_path / "pump.txt").write_text("Pump P-7 is greased every Monday by the night shift.")
    status, out, err = acopla("ingest", tmp_path / "pump.txt", tmp_path / "absent.txt")
    assert (status, out) == (1, "Added pump.txt (passages: 1)\n")
    assert "absent.txt" in err
    assert acopla("documents")[1].startswith("pump.txt\t1\t")
    assert [acopla("remove", "pump.txt")[0] for _ in range(2)] == [0, 1]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("RETENTION_DAYS", "soon"),
        ("RATE_LIMIT", "fast"),
        ("ALLOWED_ORIGINS", "*"),
        ("TRUSTED_PROXIES", "nginx"),
        ("REDIS_URL", "ftp://user:hunter2@127.0.0.1"),
        ("DATABASE_URL", "mysql://user:hunter2@127.0.0.1/x"),
        ("CHROMA_URL", "http://user:hunter2@127.0.0.1:port"),
        ("DATA_DIR", __file__),
    ],
)
def test_a_bad_setting_is_one_line_that_names_it(acopla, monkeypatch, name, value):
    monkeypatch.setattr("uvicorn.run", pytest.fail)
    monkeypatch.setenv(f"ACOPLA_{name}", value)
    status, _, err = acopla("serve", "--port", 0)
    assert (status, err.count("\n")) == (1, 1)
    assert f"ACOPLA_{name}" in err
    assert "hunter2" not in err


def test_serve_will_not_open_itself_to_the_network_without_access_settings(acopla, monkeypatch):
    monkeypatch.setattr("uvicorn.run", pytest.fail)
    status, _, err = acopla("serve", "--host", "0.0.0.0")
    assert status == 1
    assert "ACOPLA_API_KEYS" in err


def test_serve_reports_a_port_that_is_taken(acopla):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = acopla("serve", "--port", taken.getsockname()[1])
    assert status == 1
    assert "in use" in err


def test_text_cannot_drive_the_terminal(capsys):
    print_markdown("**a** \x1b[2J &#27; \x9b \u202e [red]b[/red] \\*c")
    assert capsys.readouterr().out == "a \ufffd[2J \ufffd \ufffd \ufffd [red]b[/red] *c\n"
    print_json('"ç\x9b"')
    assert capsys.readouterr().out == '"ç\\u009b"\n'


def test_a_question_typed_in_a_legacy_encoding_is_read():
    assert typed("rotação".encode("cp1252").decode(errors="surrogateescape")) == "rotação"


def test_progress_goes_to_standard_error(capsys):
    bars = ProgressBars()
    for done in range(3):
        bars("Indexing", done, 2)
    out, err = capsys.readouterr()
    assert (out, err.split()[0], err.split()[-1]) == ("", "Indexing", "100%")
