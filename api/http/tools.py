"""Each tool as a typed route, with no model involved."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Depends, Query
from tools.registry import TOOLS, Tool

from api.http.dependencies import admitted
from api.http.errors import ApiError, documented
from assistant.wording.cards import problem_card
from assistant.wording.speaker import Speaker
from corpus.text import Language
from tools.errors import MissingInput, NotCovered, ToolError

EXAMPLES: dict[str, dict[str, Any]] = {}

router = APIRouter(
    prefix="/v1/tools",
    tags=["tools"],
    dependencies=[Depends(admitted)],
    responses=documented(401, 403, 413, 422, 429),
)


def _add_route(tool: Tool) -> None:
    def call(
        arguments: Annotated[tool.arguments, Body(examples=[EXAMPLES[tool.name]])],  # type: ignore[name-defined]
        language: Annotated[Language, Query(description="The language of an error's message.")] = "en",
    ) -> Any:
        try:
            return tool.function(arguments)
        except ToolError as error:
            raise _refusal(error, language) from error

    router.post(f"/{tool.name}", name=tool.name, description=tool.description, response_model=tool.result)(
        call
    )


def _refusal(error: ToolError, language: Language) -> ApiError:
    codes: dict[type, str] = {MissingInput: "missing_input", NotCovered: "not_covered"}
    named = error.notice.values.get("fields") or error.notice.values.get("field") or []
    fields = [str(field) for field in (named if isinstance(named, list) else [named])]
    message = problem_card(error, Speaker(language)).headline
    return ApiError(422, codes.get(type(error), "invalid_input"), message, fields)


for _tool in TOOLS.values():
    _add_route(_tool)
