"""Reports over HTTP: of a stored reply, or straight from a tool's arguments."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Depends, Query, Response
from fastapi.responses import HTMLResponse

from api.http.dependencies import Admitted, TheService, admitted
from api.http.errors import ApiError, documented
from api.http.examples import TOOL_EXAMPLES
from api.http.tools import refusal
from api.report.page import report_page, security_policy, viewer_page
from api.report.request import NoReport, Request
from corpus.text import Language
from tools.errors import ToolError
from tools.selection.arguments import CheckCoupling, SelectCoupling

# With HTMLResponse as their class, FastAPI would describe these routes' errors as HTML too.
PAGE: dict[str, Any] = {
    "description": "One A4 page, with no script and nothing to fetch.",
    "content": {"text/html": {"schema": {"type": "string"}}},
}

router = APIRouter(
    tags=["reports"], default_response_class=Response, responses={200: PAGE} | documented(401, 403, 422, 429)
)

InLanguage = Annotated[Language, Query(description="The report's language.")]


@router.get("/v1/replies/{reply_id}/report", responses=documented(404, 503))
async def report_on_reply(
    reply_id: str,
    caller: Admitted,
    service: TheService,
    family: Annotated[str | None, Query(max_length=40, description="One family of a comparison.")] = None,
    call: Annotated[
        int | None, Query(ge=0, description="A place in `tool_calls`; by default the last.")
    ] = None,
    language: Annotated[Language | None, Query(description="By default the reply's.")] = None,
) -> HTMLResponse:
    """The calculation report of the selection or check in one of the caller's replies."""
    turn = await service.assistant.turn(reply_id, owner=caller.owner)
    try:
        return _report(Request.from_reply(turn.reply, call).narrowed(family, language))
    except NoReport as error:
        raise ApiError(422, "no_report", str(error)) from error


@router.post("/v1/reports/select_coupling", dependencies=[Depends(admitted)], responses=documented(413))
def report_on_selection(
    arguments: Annotated[SelectCoupling, Body(examples=[TOOL_EXAMPLES["select_coupling"]])],
    language: InLanguage = "en",
) -> HTMLResponse:
    """The calculation report for the arguments of `/v1/tools/select_coupling`. Nothing is stored."""
    return _report(Request(arguments, language))


@router.post("/v1/reports/check_coupling", dependencies=[Depends(admitted)], responses=documented(413))
def report_on_check(
    arguments: Annotated[CheckCoupling, Body(examples=[TOOL_EXAMPLES["check_coupling"]])],
    language: InLanguage = "en",
) -> HTMLResponse:
    """The calculation report for the arguments of `/v1/tools/check_coupling`. Nothing is stored."""
    return _report(Request(arguments, language))


@router.get("/report", include_in_schema=False)
def report_viewer(language: Language = "en") -> HTMLResponse:
    return _page(viewer_page(language))


def _report(request: Request) -> HTMLResponse:
    try:
        return _page(report_page(request))
    except ToolError as error:
        raise refusal(error, request.language) from error


def _page(html: str) -> HTMLResponse:
    return HTMLResponse(html, headers={"Content-Security-Policy": security_policy()})
