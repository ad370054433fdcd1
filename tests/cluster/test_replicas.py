import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import pytest

from tests.api.channels.loopback import eventually
from tests.api.channels.mock_slack import mention, signed
from tests.cluster import processes

KEY = {"Authorization": "Bearer key"}
VISITOR = {"X-Acopla-Visitor": "v" * 32}
KEYWAY = "Qual a chaveta para um eixo de {} mm?"
PROSE = "Como funciona um acoplamento de engrenagem?"


@pytest.fixture
def http():
    with httpx.Client(timeout=30) as client:
        yield client


@pytest.fixture
def ask(http):
    def post(replica, message, conversation_id=None):
        body = {"message": message, "conversation_id": conversation_id}
        return http.post(f"{replica.url}/v1/chat", json=body, headers=KEY)

    return post


@pytest.fixture
def stored_ids(http):
    def read(replica, conversation_id):
        turns = http.get(f"{replica.url}/v1/conversations/{conversation_id}", headers=KEY).json()["turns"]
        return [turn["reply"]["id"] for turn in turns]

    return read


def test_a_conversation_moves_between_replicas(cluster, ask):
    first, second = cluster.replicas
    question = ask(first, "Qual AEE para uma bomba centrífuga de 10 kW?\0").json()
    answer = ask(second, "1000 rpm", question["conversation_id"]).json()
    assert (question["status"], answer["status"]) == ("needs_input", "answered")
    arguments = answer["tool_calls"][-1]["arguments"]
    assert (arguments["power"]["value"], arguments["speed"]["value"]) == (10, 1000)


def test_messages_sent_to_both_at_once_are_all_kept(cluster, ask, stored_ids):
    opening = ask(cluster.replicas[0], KEYWAY.format(20)).json()

    def send(number):
        return ask(
            cluster.replicas[number % 2], KEYWAY.format(30 + number), opening["conversation_id"]
        ).json()

    with ThreadPoolExecutor(8) as pool:
        replies = [opening, *pool.map(send, range(8))]
    stored = stored_ids(cluster.replicas[1], opening["conversation_id"])
    assert sorted(stored) == sorted(reply["id"] for reply in replies)


def test_a_slack_event_delivered_to_both_is_answered_once(cluster, http):
    def deliver(replica, request):
        return http.post(f"{replica.url}/slack/events", **request).status_code

    repeated = signed(mention(KEYWAY.format(60), thread_ts="1.0"))
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(deliver, cluster.replicas, [repeated] * 2)) == [200, 200]
    cluster.slack.wait_for(1)
    # A thread is answered in order, so a second answer to the first event would come before this one's.
    deliver(cluster.replicas[1], signed(mention(KEYWAY.format(100), thread_ts="1.0")))
    first, second = map(json.dumps, cluster.slack.wait_for(2))
    assert "60 mm" in first
    assert "100 mm" in second


def test_a_document_ingested_elsewhere_is_seen_by_both(cluster, ask, tmp_path):
    document = tmp_path / "lockout.txt"
    document.write_text("O cadeado de bloqueio da bomba Zeta fica no armário azul da oficina.", "utf-8")
    environment = processes.environment(tmp_path, cluster.settings)
    subprocess.run([*processes.ACOPLA, "ingest", document], env=environment, check=True)

    def cites_it(replica):
        reply = ask(replica, "Onde fica o cadeado de bloqueio da bomba Zeta?").json()
        return "lockout.txt" in [citation["source"] for citation in reply["citations"]]

    assert eventually(lambda: all(map(cites_it, cluster.replicas)))


def test_the_rate_limit_is_shared_and_outlives_redis(cluster, http):
    def visit(number):
        return http.get(f"{cluster.replicas[number % 2].url}/v1/conversations/x", headers=VISITOR).status_code

    assert [visit(number) for number in range(62)] == [404] * 60 + [429] * 2
    cluster.redis.stop()
    assert [visit(number) for number in range(122)] == [404] * 120 + [429] * 2
    cluster.redis.revive()
    assert eventually(lambda: visit(0) == 404)


def test_without_the_database_replicas_answer_503_and_then_recover(cluster, ask, http):
    replica = cluster.replicas[0]
    conversation_id = ask(replica, KEYWAY.format(60)).json()["conversation_id"]
    cluster.postgres.stop()
    assert ask(replica, KEYWAY.format(70), conversation_id).json()["error"]["code"] == "unavailable"
    assert http.get(f"{replica.url}/health").status_code == 503
    cluster.postgres.revive()
    assert [ask(each, KEYWAY.format(70), conversation_id).status_code for each in cluster.replicas] == [
        200
    ] * 2


def test_without_the_index_an_answer_carries_a_warning_until_it_is_back(cluster, ask):
    replica = cluster.replicas[0]
    usual = ask(replica, PROSE).json()["warnings"]
    cluster.chroma.stop()
    degraded = ask(replica, PROSE).json()
    assert degraded["status"] == "answered"
    assert set(degraded["warnings"]) - set(usual)
    cluster.chroma.revive()
    assert eventually(lambda: ask(replica, PROSE).json()["warnings"] == usual)


def test_killing_a_replica_under_load_loses_no_acknowledged_turn(cluster, ask, stored_ids):
    doomed, survivor = cluster.replicas
    conversations = [[ask(doomed, KEYWAY.format(20)).json()] for _ in range(4)]

    def talk(replies):
        with suppress(httpx.TransportError):
            for _ in range(500):
                replies.append(ask(doomed, KEYWAY.format(40), replies[0]["conversation_id"]).json())
            pytest.fail("the load ended before the replica was killed")
        replies.append(ask(survivor, KEYWAY.format(50), replies[0]["conversation_id"]).json())

    with ThreadPoolExecutor(4) as pool:
        users = pool.map(talk, conversations)
        eventually(lambda: min(map(len, conversations)) > 5)
        doomed.process.kill()
        list(users)
    for replies in conversations:
        acknowledged = [reply["id"] for reply in replies]
        stored = stored_ids(survivor, replies[0]["conversation_id"])
        assert [each for each in stored if each in acknowledged] == acknowledged
