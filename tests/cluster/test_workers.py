import httpx

from tests.cluster import processes


def test_workers_share_conversations_and_metrics_with_no_other_server(tmp_path):
    with processes.replica(tmp_path / "service", {}, "--workers", 2) as service:
        service.wait_until_ready()
        body = {"message": "Como funciona um acoplamento de engrenagem?"}
        for _ in range(10):
            reply = httpx.post(f"{service.url}/v1/chat", json=body, timeout=60).json()
            body["conversation_id"] = reply["conversation_id"]
            assert reply["status"] == "answered"
        metrics = httpx.get(f"{service.url}/metrics").text
    assert 'acopla_requests_total{route="/v1/chat",status="200"} 10.0' in metrics
