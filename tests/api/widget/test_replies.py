import pytest
from playwright.sync_api import expect

from assistant.reply import Bar, Card, Citation, Fact, Reply, ToolCall
from assistant.wording.markdown import escape
from tests.api.report.drives import ToolAgent
from tests.api.widget.browsing import ask, opened_report

MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script> [a](javascript:alert(3)) ![b](x) &amp;"


class MarkupAgent(ToolAgent):
    async def answer(self, *_, **__):
        bar = Bar(label=MARKUP, text="1", used=None, passed=False)
        card = Card(headline=MARKUP, lines=[MARKUP], facts=[Fact(label=MARKUP, value=MARKUP)], bars=[bar])
        return Reply(
            answer=f"{MARKUP} and more\n\n⚠ {MARKUP}\n\nSource: a file",
            language="en",
            status="answered",
            cards=[card],
            tool_calls=[ToolCall(name="look_up", arguments={}, result={})],
            citations=[Citation(source="a", title=MARKUP, section=MARKUP, excerpt=MARKUP)],
        )


def test_markup_from_users_models_and_documents_stays_text(widget):
    page = widget(MarkupAgent())
    ask(page, MARKUP)
    # The question, the prose, the warning, five parts of the card and three of the source.
    assert page.get_by_role("log").text_content().count(MARKUP) == 11
    expect(page.get_by_role("log").locator("img, script, a")).to_have_count(0)


def test_an_llms_markdown_is_laid_out(widget):
    page = widget()
    text = "## Title\nUse **this *one* now**, `a*b`: 2 * 3 * 4\n- x\n- y\n\n3. z\n\n"
    reply = ask(page, text + "| p | q |\n|---|--:|\n| 1 | 2 |\n```\n**raw**\n```")
    expect(reply.locator("p")).to_have_text(["Title", "Use this one now, a*b: 2 * 3 * 4"])
    expect(reply.locator("strong em")).to_have_text("one")
    expect(reply.locator("ul li, ol[start='3'] li")).to_have_text(["x", "y", "z"])
    expect(reply.locator("th, td")).to_have_text(["p", "q", "1", "2"])
    expect(reply.locator("pre")).to_have_text("**raw**")


def test_what_the_renderer_escapes_reads_as_it_was(widget):
    text = r"# *a* _b_ `c` [d] <e> ~f~ &amp; \ **g**"
    expect(ask(widget(), f"**{escape(text)}**").locator("strong")).to_have_text(text)


def test_a_card_takes_the_place_of_its_own_text(widget):
    reply = ask(widget(), "aee keys")
    expect(reply.locator(".card")).to_have_count(2)
    expect(reply.get_by_text("Use o AEE 1,5")).to_have_count(1)
    expect(reply.get_by_text("Ft = F1 × F2 × F3")).to_be_visible()
    expect(reply.locator(".assumed")).to_contain_text("24 h/dia")


def test_an_llms_prose_is_kept_and_the_cards_working_is_folded(widget):
    reply = ask(widget(ToolAgent(prose="Recomendo o tamanho 1,5.")), "aee")
    expect(reply.locator("> p").first).to_have_text("Recomendo o tamanho 1,5.")
    expect(reply.locator(".bars")).to_be_visible()
    expect(reply.get_by_text("Ft = F1 × F2 × F3")).to_be_hidden()
    reply.get_by_text("Ver o cálculo").click()
    expect(reply.get_by_text("Ft = F1 × F2 × F3")).to_be_visible()


def test_a_bar_is_as_long_as_its_share_of_the_limit(widget):
    reply = ask(widget(), "aee check")
    bore = reply.locator(".bars li", has_text="60 mm (limite 65 mm)").locator(".track")
    share = bore.locator("span").bounding_box()["width"] / bore.bounding_box()["width"]
    assert share == pytest.approx(60 / 65, abs=0.01)
    torque = reply.locator(".card").last.locator(".bars li").first
    expect(torque.get_by_role("img")).to_have_accessible_name("não atende")


def test_keyways_are_dimensioned_in_millimetres_or_fractions(widget):
    metric, inch = ask(widget(), "keys").locator(".drawing svg").all()
    expect(metric).to_have_accessible_name("d = 60, b = 18, t1 = 7, t2 = 4,4")
    expect(metric).to_contain_text("d + t2 = 64,4")
    expect(inch).to_have_accessible_name("d = 2 3/8″, b = 5/8″, t1 = 5/16″, t2 = 5/16″")


def test_each_card_and_each_family_of_a_comparison_opens_its_own_report(widget):
    page = widget()
    reply = ask(page, "compare check")
    for button, title in {"GTD 606": "GTD 606", "Comparativo": "Comparativo", "Memorial": "MX45"}.items():
        report = opened_report(page, reply.get_by_role("button", name=button))
        expect(report).to_have_title(f"Memorial de cálculo - {title}")


def test_a_reports_address_survives_a_reload_but_opens_for_no_one_else(widget, visit):
    page = widget()
    report = opened_report(page, ask(page, "aee").get_by_role("button", name="Memorial"))
    report.reload()
    expect(report.get_by_role("button", name="Imprimir")).to_be_visible()
    expect(visit(report.url).get_by_role("status")).to_contain_text("só abre a partir da conversa")
