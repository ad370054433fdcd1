import pytest
from sqlalchemy import select

from assistant.store.tables import turns
from tests.api.channels.mock_slack import APP_TOKEN, direct, event, mention, signed

PATH = "/slack/events"


@pytest.fixture
def worker(slack, start):
    with start() as running:
        yield running


@pytest.fixture
def answers(slack, worker):
    def send(*payloads):
        for payload in payloads:
            assert worker.post(PATH, **signed(payload)).status_code == 200
            worker.settle()
        return [message["text"] for message in slack.messages]

    return send


def test_mention_is_answered_in_its_thread(slack, agent, answers):
    agent.markdown = "**AEE 4.5**\n\n- Torque: 34.7 kN·m"
    answers(mention("which size?", ts="1.0"))

    [message] = slack.messages
    reply_id = message["blocks"][-1]["elements"][0]["value"]
    body = "*AEE 4.5*\n\n• Torque: 34.7 kN·m"
    buttons = [
        {"type": "button", "action_id": name, "text": {"type": "plain_text", "text": text}, "value": reply_id}
        for name, text in [("helpful", "👍 Helpful"), ("unhelpful", "👎 Not helpful")]
    ]
    source = {"type": "mrkdwn", "text": "Source: Catalog (Table 2)", "verbatim": True}
    assert agent.asked == ["which size?"]
    assert message == {
        "channel": "C1",
        "thread_ts": "1.0",
        "text": f"{body}\n\nSource: Catalog (Table 2)",
        "blocks": [
            {"type": "section", "text": {"type": "mrkdwn", "text": body, "verbatim": True}, "expand": True},
            {"type": "context", "elements": [source]},
            {"type": "actions", "elements": buttons},
        ],
        "unfurl_links": False,
        "unfurl_media": False,
    }


def test_thread_is_a_conversation_that_no_other_channel_or_workspace_shares(answers):
    assert answers(
        mention("a", ts="1.0"),
        mention("b", thread_ts="1.0"),
        mention("c"),
        mention("d", thread_ts="1.0", channel="C2"),
        mention("e", thread_ts="1.0", team="T2"),
    ) == ["a after []", "b after ['a']", "c after []", "d after []", "e after []"]


def test_direct_messages_are_one_conversation_answered_where_asked(slack, answers):
    texts = answers(direct("a"), direct("b"), direct("c", thread_ts="1.0"), direct("d", channel="D2"))
    assert texts == ["a after []", "b after ['a']", "c after ['a', 'b']", "d after []"]
    assert [message.get("thread_ts") for message in slack.messages] == [None, None, "1.0", None]


def test_mention_that_arrives_as_two_events_is_answered_once(answers):
    assert answers(
        mention("a", ts="1.0", type="message", channel_type="channel"),
        mention("a", ts="1.0"),
        mention("b", ts="2.0", channel="D1"),
        direct("<@UBOT> b", ts="2.0"),
    ) == ["a after []", "b after []"]


def test_bots_edits_and_other_events_are_acknowledged_and_ignored(answers):
    assert not answers(
        direct("a", bot_id="B1"),
        mention("a", bot_id="B2", subtype="bot_message"),
        mention("a", edited={"user": "U1", "ts": "2.0"}),
        event(type="message", subtype="message_changed", channel="D1", message={"text": "a"}),
        event(type="reaction_added"),
        event(type="app_uninstalled"),
    )


def test_question_reaches_the_assistant_as_it_was_typed(agent, answers):
    answers(mention("<@U250|ana> eixo &lt; 50 &amp; <tel:1750|1750> rpm, 30 <http://kgf.m|kgf.m>\0\ud800"))
    assert agent.asked == ["eixo < 50 & 1750 rpm, 30 kgf.m \ufffd"]


def test_empty_and_overlong_messages_get_help(agent, answers):
    empty, overlong, *_ = answers(mention(""), mention("x" * 4001), mention("&amp;" * 4000))
    assert empty.startswith("Pergunte sobre acoplamentos")
    assert "\nAsk me about couplings" in empty
    assert "over 4,000 characters" in overlong
    assert agent.asked == ["&" * 4000]


def test_slash_command_is_answered_privately_and_continues_for_its_user(slack, worker, answers):
    first = slack.command("a &lt;!here&gt;")
    assert worker.post(PATH, **signed(first)).text == "> a &lt;!here&gt;"
    assert answers(first, slack.command("b"), slack.command("c", user="U2")) == [
        "a &lt;!here&gt; after []",
        "b after ['a &lt;!here&gt;']",
        "c after []",
    ]
    assert {message["response_type"] for message in slack.messages} == {"ephemeral"}


def test_question_back_says_how_to_be_heard(slack, answers):
    assert answers(mention("vague"), slack.command("vague"), direct("vague")) == [
        "vague after []\n\n_When you answer, mention me again so that I see the message._",
        "vague after []\n\n_To answer, use /acopla again._",
        "vague after []",
    ]


def test_feedback_is_stored_for_its_own_workspace_only(slack, worker, answers):
    answers(mention("a"))
    up, down = slack.messages[0]["blocks"][-1]["elements"]

    assert answers(slack.click(down))[1:] == ["Obrigado pelo retorno.\nThanks for the feedback."]
    assert slack.messages[1]["replace_original"] is False
    assert slack.messages[1]["thread_ts"] == "1.0"
    answers(slack.click(up, team="T2"))
    assert worker.query(select(turns.c.vote)) == ["down"]


def test_url_challenge_is_echoed(worker):
    response = worker.post(PATH, **signed({"type": "url_verification", "challenge": "abc"}))
    assert response.json() == {"challenge": "abc"}


def test_forged_stale_and_unsigned_requests_are_refused(worker, answers):
    good = signed(mention("a"))
    requests = [
        signed(mention("a"), secret="another"),
        signed(mention("a"), age=400),
        good | {"content": good["content"].replace("C1", "C2")},
        good | {"content": b"\xff{"},
        good | {"headers": good["headers"] | {"x-slack-request-timestamp": "soon"}},
        {"json": mention("a")},
    ]
    assert [worker.post(PATH, **request).status_code for request in requests] == [401] * 6
    assert not answers()


@pytest.mark.parametrize("body", ["{not json", "payload=[1]"])
def test_signed_but_malformed_body_is_a_bad_request(worker, body):
    assert worker.post(PATH, **signed(body)).status_code == 400


def test_socket_mode_needs_no_route_and_answers_a_repeat_once(slack, start, monkeypatch):
    monkeypatch.delenv("ACOPLA_SLACK_SIGNING_SECRET")
    monkeypatch.setenv("ACOPLA_SLACK_APP_TOKEN", APP_TOKEN)
    question = mention("a")
    with start() as worker:
        slack.push("first", question)
        slack.push("again", question)
        worker.settle()
        assert worker.post(PATH, **signed(mention("b"), secret="")).status_code == 404
    assert slack.acknowledged == ["first", "again"]
    assert [message["text"] for message in slack.messages] == ["a after []"]
