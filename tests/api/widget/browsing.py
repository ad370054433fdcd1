"""Headless Chromium, a company's site on one loopback origin, and the service on another."""

import socket
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import uvicorn
from playwright.sync_api import expect, sync_playwright

from tests.cluster.processes import program

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--disable-gpu",
]
PATIENCE_MS = 30_000
PHONE = {"viewport": {"width": 360, "height": 680}, "is_mobile": True, "has_touch": True}
HOSTILE_CSS = """
html { font-size: 4px; }
body { transform: translateY(0); width: 500px; height: 30px; }
acopla-chat { direction: rtl; }
* { color: lime !important; font: italic 40px/3 serif !important; letter-spacing: 9px !important; }
button, textarea, dialog, svg, acopla-chat { display: none !important; opacity: 0 !important; }
h1 { position: fixed; inset: 0; z-index: 2147483647; }
"""


@contextmanager
def chromium():
    path = program("chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


class Site(ThreadingHTTPServer):
    """Embeds the widget, under the strictest policy that docs/widget.md promises and the worst of styles."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _SitePages)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.service = self.attributes = ""
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _SitePages(BaseHTTPRequestHandler):
    def do_GET(self):
        service = self.server.service
        page = f"""<!doctype html><html lang="pt-BR">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,"><link rel="stylesheet" href="/site.css">
            <script src="{service}/widget.js" {self.server.attributes}></script>
            <h1>A company</h1><input aria-label="Search">"""
        policy = f"default-src 'none'; style-src 'self'; img-src data:; script-src {service}; "
        policy += f"connect-src {service}; form-action 'none'; require-trusted-types-for 'script'"
        is_style = self.path == "/site.css"
        self.send_response(200)
        self.send_header("Content-Type", "text/css" if is_style else "text/html; charset=utf-8")
        self.send_header("Content-Security-Policy", policy)
        self.send_header("Cross-Origin-Opener-Policy", "same-origin")
        self.send_header("Referrer-Policy", "no-referrer")
        self.end_headers()
        self.wfile.write((HOSTILE_CSS if is_style else page).encode())

    def log_message(self, *_):
        pass


@contextmanager
def listening(app):
    """Serves `app` from a thread, and gives its address."""
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, ws="none", timeout_graceful_shutdown=5))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=[[listener]], daemon=True)
        thread.start()
        while not server.started:
            assert thread.is_alive(), "the service did not start"
            time.sleep(0.01)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


def send(page, message):
    page.locator("textarea").fill(message)
    page.locator("textarea").press("Enter")


def ask(page, message):
    """Sends `message`, and gives its reply once that is shown."""
    expect(page.locator(".progress")).to_have_count(0)
    reply = page.locator(".reply").nth(page.locator(".reply").count())
    send(page, message)
    expect(reply).to_be_visible()
    return reply


def opened_report(page, button):
    with page.context.expect_page() as opening:
        button.click()
    expect(opening.value.locator("main")).to_be_visible()
    return opening.value
