"""The one shape of every error response."""

import json
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from api.http.logs import request_id
from assistant.errors import AssistantError, InvalidMessage, NotFound, StoreUnavailable

MOST_FIELDS_NAMED = 10
MEANINGS = {
    401: "No valid key or visitor token.",
    403: "This origin, host or kind of caller is not allowed.",
    404: "It does not exist, or belongs to another caller.",
    413: "The body is too large.",
    422: "The request is malformed, or a tool cannot work with its arguments.",
    429: "The rate limit is reached. `Retry-After` gives the seconds to wait.",
    503: "The database is not answering.",
}


class Problem(BaseModel):
    code: str = Field(description="A fixed word, for programs.", examples=["not_found"])
    message: str = Field(description="Plain text, for people.", examples=["There is no such conversation."])
    fields: list[str] = Field(description="The request's fields that are at fault, where known.")
    request_id: str = Field(description="Also in the `X-Request-ID` header and the service's log.")


class ErrorBody(BaseModel):
    error: Problem


class ApiError(HTTPException):
    def __init__(
        self,
        status: int,
        code: str,
        message: str,
        fields: Sequence[str] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(status, message, headers)
        self.code = code
        self.fields = list(fields)

    def body(self) -> str:
        problem = Problem(
            code=self.code, message=self.detail, fields=self.fields, request_id=request_id.get()
        )
        return json.dumps(ErrorBody(error=problem).model_dump())

    def response(self) -> Response:
        return Response(self.body(), self.status_code, self.headers, "application/json")


def as_api_error(error: BaseException) -> ApiError:
    match error:
        case ApiError():
            return error
        case RequestValidationError():
            return _invalid_request(error)
        case InvalidMessage():
            return ApiError(422, "invalid_request", str(error), ["message"])
        case NotFound():
            return ApiError(404, "not_found", str(error))
        case StoreUnavailable():
            return ApiError(503, "unavailable", str(error), headers={"Retry-After": "5"})
        case HTTPException(status_code=400):
            return ApiError(422, "invalid_request", "The body cannot be read as JSON in UTF-8.")
        case HTTPException(status_code=status):
            return ApiError(status, HTTPStatus(status).name.lower(), str(error.detail), headers=error.headers)
    return ApiError(500, "internal_error", "Something went wrong on our side. Try again.")


def _invalid_request(error: RequestValidationError) -> ApiError:
    if isinstance(error.body, bytes):
        return ApiError(422, "invalid_request", "Send the body as JSON, with Content-Type: application/json.")
    faults = error.errors()[:MOST_FIELDS_NAMED]
    if faults[0]["type"] == "json_invalid":
        return ApiError(422, "invalid_request", f"The body is not JSON: {faults[0]['ctx']['error']}.")
    fields = [".".join(map(str, fault["loc"][1:] or fault["loc"])) for fault in faults]
    message = "; ".join(f"{field}: {fault['msg']}" for field, fault in zip(fields, faults, strict=True))
    return ApiError(422, "invalid_request", message, fields)


def handle_errors(app: FastAPI) -> None:
    async def respond(_: Request, error: Exception) -> Response:
        return as_api_error(error).response()

    for kind in (HTTPException, RequestValidationError, AssistantError):
        app.add_exception_handler(kind, respond)


def documented(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """Error responses for a route's OpenAPI description."""
    return {status: {"model": ErrorBody, "description": MEANINGS[status]} for status in statuses}
