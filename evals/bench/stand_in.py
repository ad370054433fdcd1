"""A stand-in for an LLM: OpenAI's protocol on loopback, slow on purpose, and always right."""

import json
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from evals.bench.questions import Selection
from evals.bench.server import HOST


class _Server(ThreadingHTTPServer):
    request_queue_size = 1024
    seconds: float
    arguments: dict[str, dict[str, Any]]  # by question


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self) -> None:
        last = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["messages"][-1]
        time.sleep(self.server.seconds)
        if arguments := self.server.arguments.get(last["content"]):
            function = {"name": "select_coupling", "arguments": json.dumps(arguments)}
            said: dict[str, Any] = {
                "tool_calls": [{"id": "call_1", "type": "function", "function": function}]
            }
        else:
            said = {"content": last["content"]}  # the tool's own words, all of which the guard checks
        choice = {"index": 0, "message": {"role": "assistant", **said}, "finish_reason": "stop"}
        body = json.dumps({"id": "1", "object": "chat.completion", "choices": [choice]}).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *values: Any) -> None:
        pass


@contextmanager
def stand_in_llm(selections: Iterable[Selection], seconds: float) -> Iterator[dict[str, str]]:
    """Answers these questions in two calls of `seconds` each. Gives the settings that point Acopla at it."""
    with _Server((HOST, 0), _Handler) as server:
        server.seconds, server.arguments = seconds, {each.text: each.arguments for each in selections}
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield {
                "ACOPLA_MODEL": "openai:stand-in",
                "ACOPLA_MODEL_BASE_URL": f"http://{HOST}:{server.server_port}/v1",
                "ACOPLA_MODEL_API_KEY": "none",
                "NO_PROXY": HOST,
                "no_proxy": HOST,
            }
        finally:
            server.shutdown()
