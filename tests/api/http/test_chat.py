import json
import logging

import pytest
from sqlalchemy import text

from api.http.logs import JsonFormatter, ProgressLog, TerminalFormatter
from api.http.middleware import MAX_BODY_BYTES

JSON = {"Content-Type": "application/json"}


def ask(client, message, conversation_id=None):
    return client.post("/v1/chat", json={"message": message, "conversation_id": conversation_id})


def events(response):
    blocks = [block.split("\n") for block in response.text.strip().split("\n\n")]
    return [(name.removeprefix("event: "), json.loads(data.removeprefix("data: "))) for name, data in blocks]


def problem(response):
    assert response.json()["error"].keys() == {"code", "message", "fields", "request_id"}
    assert response.json()["error"]["request_id"] == response.headers["X-Request-ID"]
    return response.status_code, response.json()["error"]["code"]


def test_a_conversation_is_continued_read_and_deleted(client):
    conversation_id = ask(client, "a").json()["conversation_id"]
    second = ask(client, "b", conversation_id).json()
    assert second["answer"] == "b after ['a']"
    path = f"/v1/conversations/{conversation_id}"
    assert client.get(path).json()["turns"][1] == {
        "message": "b",
        "reply": second,
        "vote": None,
        "comment": None,
    }
    assert client.delete(path).status_code == 204
    assert problem(client.get(path)) == problem(ask(client, "c", conversation_id)) == (404, "not_found")


def test_a_vote_down_is_exported(client):
    reply = ask(client, "a").json()
    vote = client.post(f"/v1/replies/{reply['id']}/feedback", json={"vote": "down", "comment": "no"})
    assert vote.status_code == 204
    assert client.get("/v1/export").json()["why"] == "voted down: no"


def test_the_stream_gives_progress_then_the_tool_then_the_stored_reply(client):
    response = client.post("/v1/chat/stream", json={"message": "a\u2028\nb"})
    assert response.headers["Content-Type"].startswith("text/event-stream")
    assert [name for name, _ in events(response)] == ["progress", "tool", "reply"]
    reply = events(response)[-1][1]
    assert client.get(f"/v1/conversations/{reply['conversation_id']}").json()["turns"][0]["reply"] == reply


def test_a_stream_fails_with_a_status_before_it_starts_and_with_an_event_after(client):
    unknown = client.post("/v1/chat/stream", json={"message": "a", "conversation_id": "x"})
    assert problem(unknown) == (404, "not_found")
    name, data = events(client.post("/v1/chat/stream", json={"message": "crash"}))[-1]
    assert (name, data["error"]["code"]) == ("error", "internal_error")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"{}", "message: Field required"),
        (b'{"message": "  "}', "empty"),
        (b'{"message": NaN}', "valid string"),
        (b'{"message": "\\ud800"}', "unicode"),
        (b'{"message": "%s"}' % (b"x" * 4001), "4000"),
        (b'{"message": ', "not JSON"),
        (b'{"message": "\xe7"}', "UTF-8"),
        (b"[" * 100_000, "JSON"),
    ],
    ids=range(8),
)
def test_a_bad_body_is_refused_with_its_cause(client, body, cause):
    response = client.post("/v1/chat", content=body, headers=JSON)
    assert problem(response) == (422, "invalid_request")
    assert cause in response.json()["error"]["message"]


def test_a_body_without_its_content_type_is_told_so(client):
    assert "Content-Type" in client.post("/v1/chat", content=b'{"message": "a"}').text


def test_the_longest_message_fits_however_it_is_escaped(client):
    assert (
        client.post("/v1/chat", content=json.dumps({"message": "🔧" * 4000}), headers=JSON).status_code == 200
    )


def test_an_oversized_body_is_refused_whether_declared_or_chunked(client):
    declared = client.post("/v1/chat", content=b"{}", headers={"Content-Length": str(MAX_BODY_BYTES + 1)})
    chunked = client.post("/v1/chat", content=iter([b" " * MAX_BODY_BYTES, b"{}"]), headers=JSON)
    assert problem(declared) == problem(chunked) == (413, "too_large")


def test_the_frameworks_own_errors_have_the_same_shape(client):
    assert problem(client.get("/nowhere")) == (404, "not_found")
    assert problem(client.get("/v1/chat")) == (405, "method_not_allowed")


def test_a_failing_database_gives_503_until_it_is_back(client):
    def rename(old, new):
        with client.app.state.service.assistant.database.engine.begin() as connection:
            connection.execute(text(f"ALTER TABLE {old} RENAME TO {new}"))

    assert client.head("/health").status_code == 200
    rename("turns", "away")
    assert problem(ask(client, "a")) == (503, "unavailable")
    rename("away", "turns")
    assert ask(client, "a").status_code == 200


def test_logs_carry_the_request_id_but_no_key_id_or_text(serve, caplog):
    caplog.set_level(logging.INFO, "api")
    caplog.handler.setFormatter(JsonFormatter())
    client = serve(api_keys="hunter2")
    client.headers.update({"Authorization": "Bearer hunter2", "X-Request-ID": "trace-1"})
    assert problem(ask(client, "crash with private words")) == (500, "internal_error")
    client.get("/v1/conversations/private")
    lines = [json.loads(line) for line in caplog.text.splitlines()]
    assert [(line["request_id"], line.get("error"), line.get("status")) for line in lines] == [
        ("trace-1", "RuntimeError", None),
        ("trace-1", None, 500),
        ("trace-1", None, 404),
    ]
    assert "hunter2" not in caplog.text
    assert "private" not in caplog.text


def test_a_terminal_gets_plain_lines_and_a_slow_job_a_line_for_each_quarter(caplog):
    caplog.set_level(logging.INFO, "api")
    caplog.handler.setFormatter(TerminalFormatter())
    report = ProgressLog()
    for done in range(11):
        report("Indexing", done, 10)
    lines = [line.partition(" ")[2] for line in caplog.text.splitlines()]
    assert lines == [f"info    Indexing: {share}%" for share in (0, 25, 50, 75, 100)]


def test_metrics_count_turns_and_requests(client):
    def count(prefix):
        lines = client.get("/metrics").text.splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(prefix))

    names = ["acopla_turns_total", 'acopla_requests_total{route="/v1/chat",status="200"}']
    before = [count(name) for name in names]
    ask(client, "a")
    assert [count(name) - 1 for name in names] == before
