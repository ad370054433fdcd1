"""The whole product: a real server with the offline model, used from a page on another origin."""

import json
import re

import httpx
import pytest
from playwright.sync_api import expect

from tests.api.widget.browsing import ask, opened_report
from tests.cluster import processes


@pytest.fixture(scope="module")
def service(browser, site, tmp_path_factory):
    settings = {
        "ACOPLA_ALLOWED_ORIGINS": site.url,
        "ACOPLA_API_KEYS": "key",
        "ACOPLA_RATE_LIMIT": "999/minute",
    }
    with processes.replica(tmp_path_factory.mktemp("widget") / "service", settings) as service:
        service.wait_until_ready()
        site.service = service.url
        yield service


def test_a_visitor_sizes_a_coupling_from_first_question_to_report(service, site, visit):
    page = visit(site.url)
    page.get_by_role("button", name="Dúvidas sobre acoplamentos?").click()

    expect(ask(page, "Preciso de um AEE para uma bomba centrífuga")).to_contain_text("potência")
    selection = ask(page, "75 cv a 1750 rpm, eixos de 60 e 55 mm")
    # 75 × 7020 / 1750 × 1.44 = 433.2 N·m, and size 1.5 is the first that is bored past 60 mm.
    expect(selection.locator(".headline")).to_contain_text(re.compile("AEE 1,5.*433,2"))
    expect(selection.locator(".bars li.passed b")).to_contain_text(["torque", "rotação", "furo"])
    expect(ask(page, "Qual a chaveta para um eixo de 60 mm?").locator(".drawing")).to_contain_text("b = 18")
    expect(page.locator(".fine")).to_contain_text("sem modelo de linguagem")

    excerpt = selection.get_by_text("Resumo nosso").first
    expect(excerpt).to_be_hidden()
    selection.locator("summary", has_text="Acionac").click()
    expect(excerpt).to_be_visible()

    selection.get_by_role("button", name="Não ajudou").click()
    selection.get_by_role("textbox").fill("O eixo é de 65 mm")
    selection.get_by_role("textbox").press("Enter")
    expect(selection.get_by_role("textbox")).to_be_hidden()
    exported = httpx.get(f"{service.url}/v1/export", headers={"Authorization": "Bearer key"})
    assert "O eixo é de 65 mm" in json.loads(exported.text.splitlines()[-1])["why"]

    page.reload()
    expect(page.locator(".reply")).to_have_count(3)
    expect(selection.get_by_role("button", name="Não ajudou")).to_have_attribute("aria-pressed", "true")
    report = opened_report(page, selection.get_by_role("button", name="Memorial de cálculo"))
    expect(report.locator("main")).to_contain_text(re.compile("AEE 1,5.*433,2 N·m.*18 × 11 mm", re.S))

    page.get_by_role("button", name="Nova conversa").click()
    page.reload()
    expect(page.get_by_text("Como posso ajudar?")).to_be_visible()


@pytest.mark.parametrize("locale", ["pt-BR", "en-US"])
def test_each_suggested_question_gets_its_kind_of_answer(service, visit, locale):
    page = visit(service.url, locale=locale)
    for place, part in enumerate([".reports", ".bars", ".drawing", ":text('NLGI 00'):visible"]):
        page.locator(".suggestion").nth(place).click()
        expect(page.locator(".reply")).to_have_attribute("lang", locale)
        expect(page.locator(".reply").locator(part).first).to_be_visible()
        page.get_by_role("button", name=re.compile("Nova conversa|New conversation")).click()


def test_the_frame_follows_the_language_of_the_conversation(service, site, visit):
    page = visit(site.url)
    page.locator(".launcher").click()
    ask(page, "What is the largest bore of the MX50?")
    expect(page.get_by_role("textbox", name="Your question")).to_be_visible()
