"""The promises that both bots share, seen through Slack."""

import pytest
from aiohttp import web

from api.channels import delivery
from assistant.errors import StoreUnavailable
from assistant.store import inbox
from tests.api.channels.loopback import eventually
from tests.api.channels.mock_slack import direct, mention, signed, slack_error

APOLOGY = (
    "Desculpe, tive um problema e não consegui responder. Pode tentar de novo?\n"
    "Sorry, something went wrong and I could not answer. Can you try again?"
)


def send(worker, *payloads):
    for payload in payloads:
        assert worker.post("/slack/events", **signed(payload)).status_code == 200


def texts(slack, worker):
    worker.settle()
    return [message["text"] for message in slack.messages]


def fail_once(monkeypatch, name, when=lambda *arguments: True):
    """The database goes away for one of the inbox's queries."""
    query = getattr(inbox, name)

    def failing(connection, *arguments):
        if not when(*arguments):
            return query(connection, *arguments)
        monkeypatch.setattr(inbox, name, query)
        raise StoreUnavailable

    monkeypatch.setattr(inbox, name, failing)


def test_repeat_is_answered_once_across_workers_and_restarts(slack, start, agent):
    question = mention("a")
    with start() as first, start() as second:
        agent.free.clear()
        send(first, question)
        send(second, question)
        agent.free.set()
        first.settle()
    with start() as third:
        send(third, question)
        assert texts(slack, third) == ["a after []"]
    assert agent.asked == ["a"]


def test_acknowledged_event_is_answered_after_a_restart(slack, start, agent):
    agent.free.clear()
    with start() as worker:
        send(worker, mention("a"))
        eventually(lambda: agent.asked)
    assert not slack.messages
    agent.free.set()
    with start() as worker:
        assert texts(slack, worker) == ["a after []"]


def test_shutdown_lets_an_answer_under_way_finish(slack, start, agent, monkeypatch):
    monkeypatch.setattr(delivery, "SHUTDOWN_SECONDS", 30)
    agent.delay = 0.2
    with start() as worker:
        send(worker, mention("a"))
        eventually(lambda: agent.asked)
    assert [message["text"] for message in slack.messages] == ["a after []"]


def test_answer_slower_than_the_lease_stays_with_its_worker(slack, start, agent, monkeypatch):
    monkeypatch.setattr(delivery, "LEASE_SECONDS", 1.5)
    agent.delay = 2
    with start() as worker, start():
        send(worker, mention("a"))
        assert texts(slack, worker) == ["a after []"]
    assert agent.asked == ["a"]


def test_failed_send_neither_asks_nor_posts_twice(slack, start, agent):
    parts = [letter * 300 + f" {letter * 300}" * 8 for letter in "abc"]
    agent.markdown = "\n\n".join(parts)
    slack.script = [None, web.Response(status=502, text="Bad gateway"), slack_error("internal_error")]
    with start() as worker:
        send(worker, mention("a"))
        assert texts(slack, worker) == [*parts[:2], f"{parts[2]}\n\nSource: Catalog (Table 2)"]
    assert agent.asked == ["a"]
    assert len(slack.attempts) == 5


def test_rate_limit_is_waited_out_and_the_conversation_keeps_its_order(slack, start):
    slack.script = [slack_error("ratelimited", status=429, headers={"Retry-After": "1"})]
    with start() as first, start() as second:
        send(first, direct("a"))
        eventually(lambda: slack.attempts)
        send(second, direct("b"), direct("c"))
        assert texts(slack, first) == ["a after []", "b after ['a']", "c after ['a', 'b']"]
    assert slack.attempts[1] - slack.attempts[0] >= 1


def test_internal_failure_brings_an_apology_and_the_conversation_goes_on(slack, start):
    with start() as worker:
        send(worker, direct("crash with a secret"), direct("b"))
        assert texts(slack, worker) == [APOLOGY, "b after []"]


@pytest.mark.parametrize(
    ("errors", "expected"), [(["invalid_blocks"], [APOLOGY]), (["is_archived", "is_archived"], [])]
)
def test_refused_answer_gives_way_to_one_apology(slack, start, errors, expected):
    slack.script = [slack_error(code) for code in errors]
    with start() as worker:
        send(worker, mention("a"))
        assert texts(slack, worker) == expected
    assert len(slack.attempts) == 2


def test_hopeless_event_is_dropped_and_frees_its_conversation(slack, start, monkeypatch):
    monkeypatch.setattr(delivery, "LEAST_ATTEMPTS", 2)
    monkeypatch.setattr(delivery, "LEAST_PATIENCE_SECONDS", 0)
    slack.script = [slack_error("internal_error") for _ in range(2)]
    with start() as worker:
        send(worker, direct("a"), direct("b"))
        assert texts(slack, worker) == ["b after ['a']"]


@pytest.mark.parametrize("limit", ["LEAST_ATTEMPTS", "LEAST_PATIENCE_SECONDS"])
def test_neither_many_attempts_nor_age_alone_drops_an_event(slack, start, monkeypatch, limit):
    monkeypatch.setattr(delivery, limit, 0)
    slack.script = [slack_error("ratelimited", status=429) for _ in range(2)]
    with start() as worker:
        send(worker, direct("a"))
        assert texts(slack, worker) == ["a after []"]


def test_new_conversation_leaves_the_earlier_messages_behind(slack, start):
    with start() as worker:
        send(worker, direct("a"), direct("Nova conversa!"), direct("b"), direct("c"))
        _, notice, *later = texts(slack, worker)
    assert "the earlier data is set aside" in notice
    assert later == ["b after []", "c after ['b']"]


def test_event_that_was_not_stored_is_not_acknowledged(slack, start, monkeypatch):
    fail_once(monkeypatch, "add")
    question = mention("a")
    with start() as worker:
        assert worker.post("/slack/events", **signed(question)).status_code >= 500
        send(worker, question)
        assert texts(slack, worker) == ["a after []"]


def test_outage_of_the_database_just_after_a_send_posts_nothing_twice(slack, start, monkeypatch):
    fail_once(monkeypatch, "claim")
    fail_once(monkeypatch, "remember", when=lambda job, unsent: not unsent)
    with start() as worker:
        send(worker, mention("a"))
        assert texts(slack, worker) == ["a after []"]


def test_stop_between_storing_the_turn_and_noting_it_asks_once(slack, start, agent, monkeypatch):
    reached = []

    def unreachable(*arguments):
        reached.append(True)
        raise StoreUnavailable

    with monkeypatch.context() as outage, start() as worker:
        outage.setattr(inbox, "remember", unreachable)
        send(worker, mention("a"))
        eventually(lambda: reached)
    with start() as worker:
        assert texts(slack, worker) == ["a after []"]
    assert agent.asked == ["a"]
