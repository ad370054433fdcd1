from contextlib import ExitStack

import pytest

from api.http.app import create_app
from api.http.settings import HttpSettings
from assistant.assistant import Assistant
from assistant.settings import Settings
from tests.api.report.drives import ToolAgent
from tests.api.widget.browsing import PATIENCE_MS, Site, chromium, listening


# Playwright runs an event loop in this thread, so it may not outlive the module that needs it.
@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def site():
    with Site() as site:
        yield site


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. A script's error or a breach of policy fails the test."""
    faults = []
    with ExitStack() as stack:

        def open_page(url, script=None, **device):
            context = stack.enter_context(browser.new_context(**{"locale": "pt-BR"} | device))
            context.set_default_timeout(PATIENCE_MS)
            context.on("weberror", lambda error: faults.append(error.error))
            context.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
            if script:
                context.add_init_script(script)
            page = context.new_page()
            page.goto(url)
            return page

        yield open_page
    assert not faults


@pytest.fixture
def serve(site):
    """Starts the service around a stand-in agent, points the site at it, and gives its Assistant."""
    with ExitStack() as stack:

        def start(agent=None, attributes="", **settings):
            assistant = Assistant(Settings(), agent or ToolAgent())
            app = create_app(assistant, HttpSettings(**{"allowed_origins": [site.url]} | settings))
            site.service, site.attributes = stack.enter_context(listening(app)), attributes
            return assistant

        yield start


@pytest.fixture
def widget(serve, visit, site):
    """Starts the service, and gives the site's page with the widget open."""

    def start(agent=None, script=None, **settings):
        serve(agent, **settings)
        page = visit(site.url, script)
        page.locator(".launcher").click()
        return page

    return start
