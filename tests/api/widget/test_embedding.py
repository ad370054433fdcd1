import gzip

import httpx
from playwright.sync_api import expect

from tests.api.widget.browsing import PHONE, ask


def test_the_script_is_small_cached_and_open_to_anyone(serve, site):
    serve(api_keys=["key"], allowed_origins=[])
    script = httpx.get(f"{site.service}/widget.js")
    assert script.headers["content-encoding"] == "gzip"
    assert len(gzip.compress(script.content)) < 30_000
    assert httpx.get(script.url, headers={"Accept-Encoding": "identity"}).content == script.content
    assert httpx.get(script.url, headers={"If-None-Match": script.headers["etag"]}).status_code == 304


def test_the_hosts_styles_do_not_reach_it(widget):
    page = widget()
    text = ask(page, "hello").locator("p")
    looks = {"font-size": "15px", "font-style": "normal", "letter-spacing": "normal", "direction": "ltr"}
    for name, value in looks.items():
        expect(text).to_have_css(name, value)
    expect(page.get_by_role("dialog")).to_be_in_viewport(ratio=1)


def test_nothing_is_stored_until_it_is_opened(serve, visit, site):
    serve()
    page = visit(site.url)
    expect(page.locator(".launcher")).to_be_visible()
    assert page.evaluate("localStorage.length + sessionStorage.length") == 0


def test_it_works_by_keyboard_alone_and_keeps_its_keys_from_the_host(serve, visit, site):
    serve()
    page = visit(site.url, "keys = []; addEventListener('keydown', (event) => keys.push(event.key))")
    for key in ("Tab", "Tab", "Enter", "a", "Shift+Enter", "b", "Enter"):
        page.keyboard.press(key)
    assert page.locator(".reply p").inner_text() == "a\nb"
    page.keyboard.press("Shift+Tab")
    expect(page.get_by_role("button", name="Não ajudou")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator(".launcher")).to_be_focused()
    assert page.evaluate("keys") == ["Tab", "Tab"]


def test_reopening_after_a_reload_leaves_the_focus_with_the_host(widget):
    page = widget()
    page.reload()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert page.evaluate("document.activeElement.tagName") == "BODY"


def test_on_a_phone_it_fills_the_screen_and_nothing_overflows(serve, visit, site):
    serve()
    page = visit(site.url, **PHONE)
    page.locator(".launcher").tap()
    ask(page, f"compare keys {'x' * 200}")
    assert page.get_by_role("dialog").bounding_box() == {"x": 0, "y": 0, **PHONE["viewport"]}
    for part in page.locator(".log, .card").all():
        assert part.evaluate("(part) => part.scrollWidth <= part.clientWidth")
    page.get_by_role("button", name="Fechar").tap()
    expect(page.locator(".launcher")).to_be_visible()


def test_the_tag_and_the_host_set_its_language_and_looks(serve, visit, site):
    serve(attributes='data-language="en" data-title="Ajuda <b>" data-theme="dark" data-position="left"')
    page = visit(site.url)
    page.evaluate("document.body.style.setProperty('--acopla-color', 'rgb(150, 0, 0)')")
    page.evaluate("document.querySelector('acopla-chat').open()")
    panel = page.get_by_role("dialog", name="Ajuda <b>")
    expect(panel).to_contain_text("How can I help?")
    expect(panel).to_have_css("color-scheme", "dark")
    expect(page.get_by_role("button", name="Send")).to_have_css("background-color", "rgb(150, 0, 0)")
    assert panel.bounding_box()["x"] == 20
    page.get_by_role("button", name="Mudar para português").click()
    expect(panel).to_contain_text("Como posso ajudar?")
