"""Reading and deleting conversations, and voting on replies."""

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from api import metrics
from api.http.dependencies import Admitted, TheService
from api.http.errors import documented
from assistant.store.conversations import Conversation, Vote

MAX_COMMENT_LENGTH = 2000

router = APIRouter(prefix="/v1", tags=["conversations"], responses=documented(401, 403, 404, 422, 429, 503))


class Feedback(BaseModel):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"vote": "down", "comment": "The shaft is 65 mm, not 56."}]}
    )

    vote: Vote
    comment: str | None = Field(default=None, max_length=MAX_COMMENT_LENGTH)


@router.get("/conversations/{conversation_id}")
async def read_conversation(conversation_id: str, caller: Admitted, service: TheService) -> Conversation:
    """Every turn of one of the caller's conversations, oldest first."""
    return await service.assistant.conversation(conversation_id, owner=caller.owner)


@router.delete("/conversations/{conversation_id}", status_code=204)
async def delete_conversation(conversation_id: str, caller: Admitted, service: TheService) -> None:
    """Delete one of the caller's conversations, with its votes and comments."""
    await service.assistant.delete(conversation_id, owner=caller.owner)


@router.post("/replies/{reply_id}/feedback", status_code=204, responses=documented(413))
async def give_feedback(reply_id: str, feedback: Feedback, caller: Admitted, service: TheService) -> None:
    """Vote on a reply by its `id`. A new vote replaces the last."""
    await service.assistant.feedback(reply_id, feedback.vote, feedback.comment, owner=caller.owner)
    metrics.VOTES.labels(feedback.vote).inc()
