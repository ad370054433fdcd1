from playwright.sync_api import expect

from tests.api.report.drives import ToolAgent
from tests.api.widget.browsing import ask, opened_report, send

NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });"""


def retry(page):
    page.get_by_role("button", name="Tentar de novo").click()


def test_progress_is_shown_and_a_second_message_waits_in_the_box(widget):
    agent = ToolAgent()
    agent.may_answer.clear()
    page = widget(agent)
    send(page, "first")
    expect(page.locator(".progress")).to_have_text("Consultando as tabelas…")
    send(page, "second")
    agent.may_answer.set()
    expect(page.locator(".reply")).to_contain_text("first")
    expect(page.locator(".progress")).to_have_count(0)
    expect(page.locator("textarea")).to_have_value("second")


def test_a_server_that_is_down_is_named_and_the_question_can_be_retried(widget):
    page = widget()
    page.route("**/v1/**", lambda route: route.abort())
    send(page, "hello")
    expect(page.locator(".problem")).to_contain_text("Não consegui falar com o servidor")
    page.unroute("**/v1/**")
    retry(page)
    expect(page.locator(".reply")).to_contain_text("hello")
    expect(page.locator(".question, .problem")).to_have_count(1)


def test_a_failure_in_mid_stream_can_be_retried(widget):
    page = widget()
    send(page, "crash")
    expect(page.locator(".problem")).to_contain_text("O servidor teve um problema")
    retry(page)
    expect(page.locator(".reply")).to_contain_text("crash")


def test_a_reply_that_was_lost_on_its_way_is_fetched_and_not_asked_again(widget):
    agent = ToolAgent()
    page = widget(agent)
    ask(page, "first")
    page.route("**/stream", lambda route: route.fulfill(response=route.fetch(), body=": cut short\n\n"))
    send(page, "second")
    retry(page)
    expect(page.locator(".reply")).to_contain_text(["first", "second"])
    assert agent.asked == ["first", "second"]


def test_a_question_cut_short_by_a_reload_is_kept(widget):
    agent = ToolAgent()
    agent.may_answer.clear()
    page = widget(agent)
    send(page, "hello")
    expect(page.locator(".progress")).to_have_text("Consultando as tabelas…")
    page.reload()
    agent.may_answer.set()
    expect(page.locator(".question")).to_contain_text("hello")
    retry(page)
    expect(page.locator(".reply")).to_contain_text("hello")


def test_a_conversation_that_is_gone_is_said_to_be_and_another_begins(widget, site):
    page = widget()
    with page.expect_request("**/stream") as sent:
        ask(page, "first")
    conversation = page.evaluate(f"JSON.parse(localStorage['acopla:{site.service}/:conversation'])")
    page.request.delete(f"{site.service}/v1/conversations/{conversation}", headers=sent.value.all_headers())
    send(page, "second")
    expect(page.locator(".problem")).to_contain_text("Esta conversa não existe mais")
    retry(page)
    expect(page.locator(".reply").last).to_contain_text("second")


def test_the_rate_limit_says_how_long_to_wait_and_a_lost_vote_is_not_shown_as_given(widget):
    page = widget(rate_limit="1/hour")
    reply = ask(page, "first")
    reply.get_by_role("button", name="Não ajudou").click()
    expect(reply.get_by_role("status")).to_contain_text("Não foi possível enviar")
    expect(reply.locator("[aria-pressed=true]")).to_have_count(0)
    send(page, "second")
    expect(page.locator(".problem")).to_contain_text("Tente de novo em 60 min")


def test_a_message_past_the_limit_is_neither_cut_nor_sent(widget):
    page = widget()
    send(page, "a" * 4001)
    expect(page.locator(".excess")).to_have_text("A mensagem tem 4001 caracteres; o limite é 4000.")
    expect(page.locator("textarea")).to_have_value("a" * 4001)
    expect(ask(page, "a" * 4000)).to_contain_text("a" * 4000)


def test_it_works_where_storage_is_blocked(widget):
    page = widget(script=NO_STORAGE)
    ask(page, "first")
    reply = ask(page, "aee")
    expect(opened_report(page, reply.get_by_role("button", name="Memorial"))).to_have_title(
        "Memorial de cálculo - AEE 1,5 E2"
    )


def test_with_keys_alone_the_chat_page_asks_for_one(serve, visit, site):
    serve(api_keys=["right"], allowed_origins=[])
    page = visit(site.service)
    send(page, "aee")
    for key, asked in (("wrong", "pede uma chave"), ("right", "não é válida")):
        expect(page.locator(".problem")).to_contain_text(asked)
        page.get_by_label("Chave de acesso").fill(key)
        page.keyboard.press("Enter")
    expect(page.locator(".card")).to_be_visible()
    page.reload()
    with page.context.expect_event("request", lambda request: "/v1/replies/" in request.url) as fetched:
        report = opened_report(page, page.get_by_role("button", name="Memorial"))
    assert fetched.value.headers["authorization"] == "Bearer right"
    assert "right" not in report.url + page.evaluate("JSON.stringify(localStorage)")
