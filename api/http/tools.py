"""Each tool as a typed route, with no model involved."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Depends, Query
from pydantic import Field, create_model

from api.http.dependencies import admitted
from api.http.errors import ApiError, documented
from api.http.examples import TOOL_EXAMPLES
from assistant.reply import Card
from assistant.wording.cards import problem_card
from assistant.wording.render import render
from assistant.wording.speaker import Speaker
from corpus.text import Language
from tools.errors import MissingInput, NotCovered, ToolError
from tools.registry import TOOLS, Tool

# A tool names what it lacks by how it is asked for, which is not always the argument's name.
ARGUMENT_OF = {
    "power_alone": "power",
    "torque_alone": "torque",
    "factor_machine": "machine",
    "table_factor": "service_factor",
    "frame_or_poles": "frame",
    "shaft": "shafts",
    "shaft_gap": "gap",
    "size": "coupling",
}
REFUSAL_CODES: dict[type[ToolError], str] = {MissingInput: "missing_input", NotCovered: "not_covered"}

router = APIRouter(
    prefix="/v1/tools",
    tags=["tools"],
    dependencies=[Depends(admitted)],
    responses=documented(401, 403, 413, 422, 429),
)


def _add_route(tool: Tool) -> None:
    worded_result = create_model(
        f"Worded{tool.result.__name__}",
        __base__=tool.result,
        card=(Card, Field(description="The result and its warnings in words.")),
    )

    @router.post(f"/{tool.name}", name=tool.name, description=tool.description, response_model=worded_result)
    def call(
        arguments: Annotated[tool.arguments, Body(examples=[TOOL_EXAMPLES[tool.name]])],  # type: ignore[name-defined]
        language: Annotated[Language, Query(description="Of the card, or of a refusal.")] = "en",
    ) -> Any:
        try:
            result = tool.function(arguments)
        except ToolError as error:
            raise refusal(error, language) from error
        card = render(tool.name, result, language)
        card.tool = tool.name
        return worded_result.model_construct(**dict(result), card=card)


def refusal(error: ToolError, language: Language) -> ApiError:
    named = error.notice.values.get("fields") or error.notice.values.get("field") or []
    fields = [
        ARGUMENT_OF.get(str(field), str(field)) for field in (named if isinstance(named, list) else [named])
    ]
    message = problem_card(error, Speaker(language)).headline
    return ApiError(422, REFUSAL_CODES.get(type(error), "invalid_input"), message, fields)


for _tool in TOOLS.values():
    _add_route(_tool)
