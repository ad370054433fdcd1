"""Questions that were voted down or not covered, as drafts of eval cases."""

import json
from collections.abc import Callable

from sqlalchemy import Connection, select

from assistant.reply import Reply
from assistant.store.tables import conversations, turns

EARLIER_MESSAGES = 10


def draft_cases(connection: Connection, visible: Callable[[str], bool]) -> str:
    """JSON lines, oldest first, from the conversations whose owner is `visible`."""
    flagged = (
        select(turns, conversations.c.owner)
        .join(conversations)
        .where((turns.c.vote == "down") | (turns.c.status == "not_covered"))
        .order_by(turns.c.created_at)
    )
    lines = []
    for row in connection.execute(flagged).all():
        if visible(row.owner):
            messages = _messages_up_to(connection, row.conversation_id, row.position)
            reason = "voted down" if row.vote == "down" else "not covered"
            why = f"{reason}: {row.comment}" if row.comment else reason
            lines.append(json.dumps(_case(Reply.model_validate_json(row.reply), messages, why)) + "\n")
    return "".join(lines)


def _messages_up_to(connection: Connection, conversation_id: str, position: int) -> list[str]:
    query = (
        select(turns.c.message)
        .where(turns.c.conversation_id == conversation_id)
        .where(turns.c.position.between(position - EARLIER_MESSAGES, position))
        .order_by(turns.c.position)
    )
    return list(connection.scalars(query))


def _case(reply: Reply, messages: list[str], why: str) -> dict[str, object]:
    selected = any(call.name == "select_coupling" for call in reply.tool_calls)
    return {
        "id": f"field-{reply.id[:12]}",
        "kind": "selection" if selected else "dialogue" if len(messages) > 1 else "prose",
        "language": reply.language,
        "turns": messages,
        "why": why,
        "expect": {"status": "answered"},
    }
