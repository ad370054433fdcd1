"""What a route may ask for in its signature."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import APIKeyHeader, HTTPAuthorizationCredentials, HTTPBearer

from api.http.access import VISITOR_HEADER, Caller, Gate
from api.http.errors import ApiError
from api.http.quotas import Quotas
from assistant.assistant import Assistant

_KEY = HTTPBearer(scheme_name="key", description="One of `ACOPLA_API_KEYS`.", auto_error=False)
_VISITOR = APIKeyHeader(
    name=VISITOR_HEADER,
    scheme_name="visitor",
    description="A random token that the browser makes up and keeps. Valid from `ACOPLA_ALLOWED_ORIGINS`.",
    auto_error=False,
)
_Key = Annotated[HTTPAuthorizationCredentials | None, Depends(_KEY)]


@dataclass(frozen=True)
class Service:
    assistant: Assistant
    gate: Gate
    quotas: Quotas


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]


async def admitted(
    request: Request, service: TheService, key: _Key, token: Annotated[str | None, Depends(_VISITOR)]
) -> Caller:
    """Any known caller who is within the rate limit."""
    caller = service.gate.identify(request, key.credentials if key else None, token)
    await service.quotas.admit(caller.counted_as, trusted=caller.trusted)
    return caller


async def operator(request: Request, service: TheService, key: _Key) -> Caller:
    """A holder of a secret key, or with no access settings someone on this machine."""
    caller = service.gate.identify(
        request, key.credentials if key else None, request.headers.get(VISITOR_HEADER)
    )
    if not caller.trusted:
        raise ApiError(403, "key_required", "This needs one of ACOPLA_API_KEYS.")
    return caller


Admitted = Annotated[Caller, Depends(admitted)]
Operator = Annotated[Caller, Depends(operator)]
