"""Routes for whoever runs the service."""

from typing import Literal

from fastapi import APIRouter, Depends, Response
from prometheus_client import CONTENT_TYPE_LATEST
from pydantic import BaseModel, Field

from api import metrics
from api.http.dependencies import Operator, TheService, operator
from api.http.errors import documented

JSON_LINES = "application/x-ndjson"
TEXT = {"schema": {"type": "string"}}

router = APIRouter(tags=["operations"])


class Health(BaseModel):
    status: Literal["ok"] = "ok"
    llm: bool = Field(description="Whether an LLM is set. If not, the offline model answers.")


@router.head("/health", include_in_schema=False)  # as uptime monitors ask
@router.get("/health", responses=documented(503))
async def health(service: TheService) -> Health:
    """200 while questions can be answered."""
    await service.assistant.check()
    return Health(llm=service.assistant.agent.uses_llm)


@router.get(
    "/metrics",
    dependencies=[Depends(operator)],
    response_class=Response,
    responses={200: {"content": {"text/plain": TEXT}}, **documented(401, 403)},
)
def read_metrics() -> Response:
    """Metrics in Prometheus's text format."""
    return Response(metrics.exposition(), media_type=CONTENT_TYPE_LATEST)


@router.get(
    "/v1/export",
    response_class=Response,
    responses={200: {"content": {JSON_LINES: TEXT}}, **documented(401, 403, 503)},
)
async def export_questions(caller: Operator, service: TheService) -> Response:
    """The questions that were voted down or not covered, one draft eval case a line.

    It covers this key, the widget's visitors, Slack and Teams, but no other key.
    """
    return Response(await service.assistant.export(caller.may_export), media_type=JSON_LINES)
