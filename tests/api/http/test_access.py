import secrets

import pytest

from tests.assistant.fake_agent import FakeAgent

SITE = "https://plant.example"
OWN = "http://127.0.0.1:8000"
KEYS = {"api_keys": "first, second"}
ORIGINS = {"allowed_origins": "HTTPS://Plant.example:443/"}


def key(name):
    return {"Authorization": f"Bearer {name}"}


def visitor(origin=SITE, **headers):
    return {"Origin": origin, "X-Acopla-Visitor": secrets.token_hex(16), **headers}


def ask(client, headers, message="a", **fields):
    return client.post("/v1/chat", json={"message": message, **fields}, headers=headers)


@pytest.mark.parametrize(
    ("settings", "headers", "status"),
    [
        ({}, {}, 200),
        ({}, visitor(OWN), 200),
        ({}, {"Host": "[::1]:8000"}, 200),
        ({}, visitor(), 403),
        ({}, {"Origin": "null"}, 403),
        ({}, {"Origin": "http://127.0.0.1:3000"}, 403),
        ({}, visitor("http://rebound.example", Host="rebound.example"), 403),
        (KEYS, key("second"), 200),
        (KEYS, {}, 401),
        (KEYS, key("firs"), 401),
        (KEYS, {"Authorization": b"Bearer \xe7"}, 401),
        (KEYS, visitor(OWN), 401),
        (ORIGINS, visitor(), 200),
        (ORIGINS, visitor(OWN), 200),
        (ORIGINS, {}, 401),
        (ORIGINS, key("any"), 401),
        (ORIGINS, {"Origin": SITE}, 401),
        (ORIGINS, {"Origin": SITE, "X-Acopla-Visitor": "guessable"}, 401),
        (ORIGINS, {"X-Acopla-Visitor": "a" * 32}, 403),
        (ORIGINS, visitor(f"{SITE}.other.example"), 403),
        (ORIGINS, visitor("http://rebound.example", Host="rebound.example"), 403),
        (KEYS | ORIGINS, visitor() | key("wrong"), 401),
    ],
)
def test_who_is_let_in(serve, settings, headers, status):
    assert ask(serve(**settings), headers).status_code == status


def test_every_route_but_health_needs_a_key(serve):
    client = serve(**KEYS)
    statuses = {
        (method, path): client.request(method, path, json={}).status_code
        for path, methods in client.get("/openapi.json").json()["paths"].items()
        for method in methods
        if path.startswith(("/v1", "/metrics", "/health"))
    }
    assert statuses.pop(("get", "/health")) == 200
    assert set(statuses.values()) == {401}


def test_a_conversation_belongs_to_whoever_began_it(serve):
    client = serve(**KEYS, **ORIGINS)
    callers = [key("first"), key("second"), visitor(), visitor()]
    for owner in callers:
        path = f"/v1/conversations/{ask(client, owner).json()['conversation_id']}"
        statuses = [client.get(path, headers=caller).status_code for caller in callers]
        assert statuses == [200 if caller is owner else 404 for caller in callers]


def test_export_and_metrics_are_for_keys_and_hide_other_keys_questions(serve):
    client = serve(**KEYS, **ORIGINS)
    for name, caller in {"mine": key("first"), "theirs": key("second"), "public": visitor()}.items():
        ask(client, caller, f"unknown {name}")
    exported = client.get("/v1/export", headers=key("first")).text
    assert [name in exported for name in ("mine", "theirs", "public")] == [True, False, True]
    assert [client.get(path, headers=visitor()).status_code for path in ("/v1/export", "/metrics")] == [
        403,
        403,
    ]


def test_only_allowed_sites_get_cors_headers_and_they_get_them_on_errors_too(serve):
    client = serve(**ORIGINS)
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "x-acopla-visitor"}
    assert client.options("/v1/chat", headers={"Origin": SITE, **asking}).status_code == 200
    foreign = client.options("/v1/chat", headers={"Origin": "https://other.example", **asking})
    assert "Access-Control-Allow-Origin" not in foreign.headers
    assert ask(client, visitor(), "crash").headers["Access-Control-Allow-Origin"] == SITE


def test_each_key_has_its_own_rate_limit(serve):
    client = serve(**KEYS, rate_limit="2/minute")
    responses = [ask(client, key(name)) for name in ("first", "first", "second", "first")]
    assert [response.status_code for response in responses] == [200, 200, 200, 429]
    assert 1 <= int(responses[-1].headers["Retry-After"]) <= 60


def test_by_default_visitors_are_limited_and_keys_are_not(serve):
    client = serve(**KEYS, **ORIGINS)
    for headers, last in ((visitor(), 429), (key("first"), 404)):
        statuses = [client.get("/v1/conversations/x", headers=headers).status_code for _ in range(61)]
        assert statuses == [404] * 60 + [last]


@pytest.mark.parametrize(
    ("proxies", "forwarded", "second"),
    [
        ("", ["198.51.100.1", "198.51.100.2"], 429),
        ("203.0.113.0/24", ["198.51.100.1", "198.51.100.2"], 200),
        ("203.0.113.1", ["192.0.2.1, 198.51.100.1", "192.0.2.2, 198.51.100.1"], 429),
        ("203.0.113.1", ["2001:db8::1", "2001:db8::2"], 429),
    ],
)
def test_a_visitor_is_counted_by_address_whatever_token_it_makes_up(serve, proxies, forwarded, second):
    client = serve(**ORIGINS, rate_limit="1/minute", trusted_proxies=proxies)
    responses = [ask(client, visitor(**{"X-Forwarded-For": address})) for address in forwarded]
    assert [response.status_code for response in responses] == [200, second]


@pytest.mark.parametrize("cap", [0, 2])
def test_past_the_daily_cap_visitors_get_the_offline_model_and_keys_still_the_llm(serve, cap):
    client = serve(FakeAgent(uses_llm=True), **KEYS, **ORIGINS, daily_llm_turns=cap)
    callers = [visitor() for _ in range(cap + 1)] + [key("first")]
    assert [ask(client, caller).json()["model"] for caller in callers] == ["llm"] * cap + ["offline", "llm"]
