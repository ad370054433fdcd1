"""The package as a user gets it: in a new environment, with no extras, run from another folder.

These are slow, so they run only when asked for: scripts/test -m install
"""

import json
import re
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import httpx
import pytest

from tests.cluster import processes

pytestmark = pytest.mark.install

ROOT = Path(__file__).parents[1]
SELECTION = "Selecione um AEE para bomba centrífuga, motor elétrico de 50 cv a 1750 rpm, eixos de 55 e 48 mm"
PROSE = "How does the AEE coupling work?"
SYSTEM_CALLS = "trace=bind,connect,sendto,sendmsg,sendmmsg"


def uv(*arguments):
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], check=True)


def package_files(folder):
    """The time of each of our files' last change, but for Python's own bytecode."""
    files = (
        path
        for room in ("api", "assistant", "corpus", "evals", "tools")
        for path in folder.glob(f"{room}/**/*")
    )
    return {
        path.relative_to(folder): path.stat().st_mtime_ns
        for path in files
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "wheel":
        uv("build", "--python", sys.executable, "--out-dir", folder, ROOT)  # by way of the source archive
        (source,) = folder.glob("*.whl")
    else:
        source = f"git+{ROOT.as_uri()}"
    uv("venv", "--python", sys.executable, folder / "venv")
    uv("pip", "install", "--python", folder / "venv", "--constraint", ROOT / "requirements.txt", source)
    (packages,) = folder.glob("venv/lib/*/site-packages")

    environment = processes.environment(folder / "data", {})
    for name in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):
        environment.pop(name, None)
    (folder / "elsewhere").mkdir()
    options = {"cwd": folder / "elsewhere", "env": environment}
    before = package_files(packages)
    yield SimpleNamespace(acopla=folder / "venv/bin/acopla", options=options)
    assert package_files(packages) == before, "it wrote in the package's folder"
    assert not list(options["cwd"].iterdir()), "it wrote in the working folder"


@pytest.fixture
def tracing_asked_for():
    """Variables, set for some other program, that would have our libraries report to a collector."""
    with socket.create_server(("127.0.0.1", 0)) as collector:
        url = f"http://127.0.0.1:{collector.getsockname()[1]}"
        yield {"LANGSMITH_TRACING": "true", "LANGSMITH_ENDPOINT": url, "OTEL_EXPORTER_OTLP_ENDPOINT": url}


def ask(installed, question):
    return json.loads(
        subprocess.check_output([installed.acopla, "ask", "--json", question], **installed.options)
    )


def test_it_answers_a_selection(installed):
    reply = ask(installed, SELECTION)
    (candidate,) = reply["tool_calls"][-1]["result"]["candidates"]
    assert (reply["status"], candidate["size"]) == ("answered", "1.5")  # size 1 bores to 50 mm


def test_it_answers_from_the_notes_with_the_embedding(installed):
    reply = ask(installed, PROSE)
    assert reply["citations"][0]["source"] == "acionac-aee"
    assert reply["tool_calls"][-1]["result"]["degraded"] is None


def test_it_serves_the_widget_and_opens_no_connection(installed, tracing_asked_for, tmp_path):
    ask(installed, PROSE)  # the one download, of the embedding model
    trace = tmp_path / "trace"
    # Tracing system calls also sees what native libraries do. With -D, signals go to the service itself.
    strace = [processes.program("strace"), "-D", "-f", "--seccomp-bpf", "-o", trace, "-e", SYSTEM_CALLS]
    command = [*strace, installed.acopla, "serve", "--port", "{port}"]
    options = installed.options | {"env": installed.options["env"] | tracing_asked_for}
    service = processes.Server(command, tmp_path / "log", processes.answers("/health"), **options)
    with service, httpx.Client(base_url=service.url, timeout=60) as http:
        service.wait_until_ready()
        assert "widget.js" in http.get("/").text
        assert "attachShadow" in http.get("/widget.js").text
        replies = [http.post("/v1/chat", json={"message": message}).json() for message in (SELECTION, PROSE)]
        assert [reply["status"] for reply in replies] == ["answered"] * 2
        assert "<html" in http.get(f"/v1/replies/{replies[0]['id']}/report").text
    assert set(re.findall(r"(\w+)\(.*sa_family=AF_INET", trace.read_text())) == {"bind"}
