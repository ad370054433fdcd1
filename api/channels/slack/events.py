"""Which of Slack's events are questions, and which conversation each belongs to."""

import html
import re
from typing import Any

from api.channels.messages import Incoming

# Any other subtype is an edit, a deletion, a bot's message or a notice from Slack.
WRITTEN_BY_A_PERSON = (None, "file_share", "thread_broadcast", "me_message")


def owner(team_id: str | None) -> str:
    return f"slack:{team_id}"


def from_event(event: dict[str, Any], team_id: str | None) -> Incoming | None:
    if event.get("bot_id") or event.get("edited") or event.get("subtype") not in WRITTEN_BY_A_PERSON:
        return None
    channel = event["channel"]
    direct = event.get("channel_type") == "im" or channel.startswith("D")
    # A mention can arrive as both kinds of event, each with its own id. Only one kind counts in each place.
    if event["type"] != ("message" if direct else "app_mention"):
        return None
    thread_ts = event.get("thread_ts") or (None if direct else event["ts"])
    return Incoming.question(
        as_typed(event.get("text") or ""),
        owner=owner(team_id),
        thread=channel if direct else f"{channel} {thread_ts}",
        address={"channel": channel} | ({"thread_ts": thread_ts} if thread_ts else {}),
        heard_by=None if direct else "mention",
    )


def from_command(command: dict[str, Any], team_id: str | None) -> Incoming:
    """Its answer goes to the `response_url`, which works even where the bot is not a member."""
    return Incoming.question(
        as_typed(command.get("text") or ""),
        owner=owner(team_id),
        thread=f"{command['channel_id']} {command['user_id']}",
        address={"response_url": command["response_url"]},
        heard_by="command",
    )


def as_typed(text: str) -> str:
    """Without mentions, whose ids would read as designations, and with links as the user saw them."""
    text = re.sub(r"<[@!][^<>]*>[,:]? ?", "", text)
    text = re.sub(
        r"<((?:#|https?:|mailto:|tel:)[^<>|]*)(?:\|([^<>]*))?>", lambda link: link[2] or link[1], text
    )
    return html.unescape(text)
