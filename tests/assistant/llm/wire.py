"""A loopback server that speaks the three providers' wire protocols, and says what a script tells it to."""

import json
import threading
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import takewhile

INPUT_TOKENS, OUTPUT_TOKENS = 100, 10
HANG = object()
LAST_RESULTS = object()  # OpenAI only: the text of the tool messages since the question


@dataclass
class Raw:
    status: int
    body: str = '{"error": {"type": "error", "message": "no"}}'


def call(name, **arguments):
    return [(name, arguments)]


class ModelServer(ThreadingHTTPServer):
    """A step of the script is a text, a list of calls, `Raw`, `HANG` or `LAST_RESULTS`. The last repeats."""

    request_queue_size = 256

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        self.script, self.requests, self.headers = [], [], []
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def play(self, *script):
        self.script, self.requests, self.headers = script, [], []

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.closing.set()
        self.shutdown()
        self.server_close()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send(Raw(200, json.dumps({"models": [{"model": "some:latest"}]})))

    def do_POST(self):
        server = self.server
        number = len(server.requests)
        server.requests.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        server.headers.append(self.headers)
        step = server.script[min(number, len(server.script) - 1)]
        if step is LAST_RESULTS:
            results = takewhile(
                lambda sent: sent["role"] == "tool", reversed(server.requests[-1]["messages"])
            )
            step = "\n\n".join(sent["content"] for sent in results) or "?"
        if step is HANG:
            server.closing.wait()
        elif isinstance(step, Raw):
            self.send(step)
        else:
            text, calls = (step, []) if isinstance(step, str) else ("", step)
            calls = [(f"call_{number}_{index}", *entry) for index, entry in enumerate(calls)]
            self.send(Raw(200, json.dumps(PROTOCOLS[self.path.partition("?")[0]](text, calls))))

    def send(self, response):
        self.send_response(response.status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(response.body.encode())))
        self.send_header("Retry-After", "60")
        self.end_headers()
        self.wfile.write(response.body.encode())

    def log_message(self, *_):
        pass


def openai(text, calls):
    message = {"role": "assistant", "content": text or None}
    if calls:
        message["tool_calls"] = [
            {"id": key, "type": "function", "function": {"name": name, "arguments": _encoded(arguments)}}
            for key, name, arguments in calls
        ]
    usage = {"prompt_tokens": INPUT_TOKENS, "completion_tokens": OUTPUT_TOKENS}
    return {
        "id": "chatcmpl-1",
        "object": "chat.completion",
        "created": 1,
        "model": "some",
        "choices": [{"index": 0, "message": message, "finish_reason": "tool_calls" if calls else "stop"}],
        "usage": usage | {"total_tokens": INPUT_TOKENS + OUTPUT_TOKENS},
    }


def _encoded(arguments):
    return arguments if isinstance(arguments, str) else json.dumps(arguments)


def anthropic(text, calls):
    uses = [{"type": "tool_use", "id": key, "name": name, "input": given} for key, name, given in calls]
    return {
        "id": "msg_1",
        "type": "message",
        "role": "assistant",
        "model": "some",
        "content": [{"type": "text", "text": text}] if text else uses,
        "stop_reason": "tool_use" if calls else "end_turn",
        "usage": {"input_tokens": INPUT_TOKENS, "output_tokens": OUTPUT_TOKENS},
    }


def ollama(text, calls):
    uses = [{"function": {"name": name, "arguments": given}} for _, name, given in calls]
    return {
        "model": "some",
        "message": {"role": "assistant", "content": text, "tool_calls": uses},
        "done": True,
        "done_reason": "stop",
        "prompt_eval_count": INPUT_TOKENS,
        "eval_count": OUTPUT_TOKENS,
    }


PROTOCOLS = {"/v1/chat/completions": openai, "/v1/messages": anthropic, "/api/chat": ollama}
