import math

import pytest

from tools.registry import TOOLS

POWER = {"value": 10, "unit": "kW"}


@pytest.mark.parametrize("name", TOOLS)
def test_each_tools_published_example_works(client, name):
    operation = client.get("/openapi.json").json()["paths"][f"/v1/tools/{name}"]["post"]
    (example,) = operation["requestBody"]["content"]["application/json"]["schema"]["examples"]
    response = client.post(f"/v1/tools/{name}", json=example)
    assert response.status_code == 200
    TOOLS[name].result.model_validate(response.json())


def test_a_route_returns_the_tools_numbers_and_their_wording(client):
    arguments = {"power": POWER, "speed": {"value": 1000, "unit": "rpm"}}
    result = client.post("/v1/tools/convert_torque?language=pt", json=arguments).json()
    assert result["answer"] == {"value": pytest.approx(10_000 / (1000 * math.tau / 60)), "unit": "N·m"}
    assert "95,49 N·m" in result["card"]["headline"]


@pytest.mark.parametrize(
    ("speed", "code", "words"),
    [
        (None, "missing_input", "rotação"),
        ({"value": 0, "unit": "rpm"}, "invalid_input", "0 rpm"),
        ("fast", "invalid_request", "speed"),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(client, speed, code, words):
    arguments = {"power": POWER, "speed": speed, "unit": "N·m"}
    response = client.post("/v1/tools/convert_torque?language=pt", json=arguments)
    error = response.json()["error"]
    assert (response.status_code, error["code"], error["fields"]) == (422, code, ["speed"])
    assert words in error["message"]
