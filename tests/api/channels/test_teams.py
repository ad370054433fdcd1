from concurrent.futures import ThreadPoolExecutor

import pytest
from aiohttp import web
from sqlalchemy import select

from assistant.store.inbox import inbox
from assistant.store.tables import turns
from tests.api.channels.loopback import eventually
from tests.api.channels.mock_teams import OTHER_TENANT, TENANT

PATH = "/api/messages"


@pytest.fixture
def worker(teams, start):
    with start() as running:
        yield running


def answers(teams, worker, *activities):
    for activity in activities:
        assert worker.post(PATH, **teams.signed(activity)).status_code == 200
        worker.settle()
    return [message["summary"] for message in teams.messages]


def test_answer_is_one_adaptive_card(teams, worker, agent):
    agent.markdown = "**AEE 4.5**\n\n- **Torque:** 34.7 kN·m\n- **Bore:** 160 mm"
    answers(teams, worker, teams.personal("which size?"))

    assert teams.typing == ["a:1"]
    [reply_id] = worker.query(select(turns.c.id))
    source = {"type": "TextRun", "text": "Source: Catalog (Table 2)", "size": "Small", "isSubtle": True}
    facts = [{"title": "Torque", "value": "34.7 kN·m"}, {"title": "Bore", "value": "160 mm"}]
    card = {
        "type": "AdaptiveCard",
        "version": "1.5",
        "msteams": {"width": "Full"},
        "body": [
            {
                "type": "RichTextBlock",
                "inlines": [{"type": "TextRun", "text": "AEE 4.5", "weight": "Bolder"}],
            },
            {"type": "FactSet", "facts": facts},
            {"type": "RichTextBlock", "inlines": [source]},
        ],
        "actions": [
            {"type": "Action.Execute", "title": title, "verb": verb, "data": {"reply": reply_id}}
            for verb, title in [("helpful", "👍 Helpful"), ("unhelpful", "👎 Not helpful")]
        ],
    }
    attachment = {"contentType": "application/vnd.microsoft.card.adaptive", "content": card}
    assert teams.messages == [
        {"to": "a:1", "type": "message", "summary": "AEE 4.5", "attachments": [attachment]}
    ]


def test_slow_answer_is_acknowledged_shows_typing_and_is_not_repeated(teams, worker, agent):
    agent.free.clear()
    question = teams.personal("a")
    assert [worker.post(PATH, **teams.signed(question)).status_code for _ in range(2)] == [200, 200]
    assert eventually(lambda: teams.typing)[0] == "a:1"
    assert not teams.messages
    agent.free.set()
    assert answers(teams, worker, question) == ["a after []"]
    assert teams.sign_ins == 1


def test_each_channel_thread_is_a_conversation(teams, worker):
    questions = teams.mention("a &amp;&nbsp;b"), teams.mention("c"), teams.mention("d", thread="2")
    assert answers(teams, worker, *questions) == ["a & b after []", "c after ['a & b']", "d after []"]
    assert [message["to"] for message in teams.messages] == [each["conversation"]["id"] for each in questions]


def test_empty_mention_gets_help(teams, worker, agent):
    [summary] = answers(teams, worker, teams.mention(""))
    assert summary.startswith("Pergunte sobre acoplamentos")
    assert not agent.asked


def test_bots_edits_and_talk_among_others_are_ignored(teams, worker):
    assert not answers(
        teams,
        worker,
        teams.personal("a") | {"from": {"id": "28:another-bot"}},
        teams.personal("a", type="messageUpdate"),
        teams.personal(None, type="conversationUpdate"),
        teams.mention("a") | {"entities": []},
    )


def test_bad_tokens_are_refused(teams, worker):
    activity = teams.personal("a")
    requests = [
        {"json": activity},
        {"content": "{not json"},
        {"json": activity, "headers": {"authorization": "Bearer nonsense"}},
        teams.signed(activity, key="forger"),
        teams.signed(activity, key_id="unknown"),
        teams.signed(activity, age=4000),
        teams.signed(activity, aud="another-bot"),
        teams.signed(activity, iss=f"{teams.url}/another-issuer"),
        teams.signed(activity | {"serviceUrl": f"{teams.url}/elsewhere"}),
    ]
    assert [worker.post(PATH, **request).status_code for request in requests] == [401] * 9
    assert not worker.query(select(inbox.c.key))


def test_malformed_activities_are_bad_requests(teams, worker):
    activity = teams.personal("a")
    requests = [teams.signed(body) for body in ([], activity | {"serviceUrl": ""}, activity | {"from": 1})]
    requests.append({"content": "{not json", "headers": requests[0]["headers"]})
    assert [worker.post(PATH, **request).status_code for request in requests] == [400] * 4


def test_other_tenants_and_other_channels_are_refused(teams, worker):
    activities = teams.personal("a", tenant=OTHER_TENANT), teams.personal("a", channelId="webchat")
    assert [worker.post(PATH, **teams.signed(each)).status_code for each in activities] == [403, 403]
    assert not worker.query(select(inbox.c.key))


def test_allowed_tenant_has_conversations_of_its_own(teams, start, monkeypatch):
    monkeypatch.setenv("ACOPLA_TEAMS_ALLOWED_TENANTS", f"{TENANT}, {OTHER_TENANT.upper()}")
    questions = teams.personal("a", id="1"), teams.personal("b", id="1", tenant=OTHER_TENANT)
    with start() as worker:
        assert answers(teams, worker, *questions) == ["a after []", "b after []"]


def test_sdk_variables_change_nothing(teams, start, monkeypatch):
    monkeypatch.setenv("DANGEROUSLY_ALLOW_UNAUTHENTICATED_REQUESTS", "true")
    monkeypatch.setenv("CLIENT_SECRET", "another-programs-secret")
    with start() as worker:
        assert worker.post(PATH, **teams.signed(teams.personal("a"), key="forger")).status_code == 401
        assert answers(teams, worker, teams.personal("b")) == ["b after []"]


def test_feedback_is_stored_and_thanked(teams, worker):
    answers(teams, worker, teams.personal("a"))
    helpful, _ = teams.messages[0]["attachments"][0]["content"]["actions"]
    assert worker.post(PATH, **teams.signed(teams.click(helpful))).json() == {
        "statusCode": 200,
        "type": "application/vnd.microsoft.activity.message",
        "value": "Obrigado pelo retorno.\nThanks for the feedback.",
    }
    assert worker.query(select(turns.c.vote)) == ["up"]


def test_rate_limit_is_waited_out_and_a_revoked_token_renewed(teams, worker):
    teams.script = [web.Response(status=429, headers={"Retry-After": "1"}), web.Response(status=401)]
    assert answers(teams, worker, teams.personal("a")) == ["a after []"]
    assert teams.attempts[1] - teams.attempts[0] >= 1
    assert teams.sign_ins == 2


def test_answer_waits_for_a_wrong_secret_to_be_replaced(teams, start, monkeypatch, caplog):
    with monkeypatch.context() as wrong:
        wrong.setenv("ACOPLA_TEAMS_CLIENT_SECRET", "expired")
        with start() as worker:
            worker.post(PATH, **teams.signed(teams.personal("a")))
            eventually(lambda: "check ACOPLA_TEAMS_CLIENT_SECRET" in caplog.text)
    with start() as worker:
        worker.settle()
        assert answers(teams, worker) == ["a after []"]


def test_service_goes_on_while_the_keys_are_fetched(teams, worker):
    teams.keys_ready.clear()
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(worker.post, PATH, **teams.signed(teams.personal("a")))
        assert teams.keys_asked.wait(30)
        assert worker.post(PATH).status_code == 401
        teams.keys_ready.set()
        assert waiting.result().status_code == 200


def test_keys_that_cannot_be_fetched_bring_a_503(teams, start, monkeypatch):
    monkeypatch.setenv("ACOPLA_TEAMS_KEYS_URL", f"{teams.url}/gone")
    with start() as worker:
        assert worker.post(PATH, **teams.signed(teams.personal("a"))).status_code == 503
