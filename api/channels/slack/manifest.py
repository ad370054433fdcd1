"""The manifest from which Slack creates the app."""

from typing import Any

from api.channels.settings import SLACK_PATH
from assistant.wording.speaker import Speaker

COMMAND = "/acopla"


def slack_manifest(address: str | None, say: Speaker) -> dict[str, Any]:
    """With no public `address`, the app uses Socket Mode."""
    url = f"{address}{SLACK_PATH}"
    request_url = {"request_url": url} if address else {}
    command = {"command": COMMAND, "description": say("channel.tagline"), "should_escape": False}
    return {
        "display_information": {"name": "Acopla", "description": say("channel.tagline")},
        "features": {
            "app_home": {"messages_tab_enabled": True, "messages_tab_read_only_enabled": False},
            "bot_user": {"display_name": "Acopla", "always_online": True},
            "slash_commands": [command | {"url": url} if address else command],
        },
        "oauth_config": {"scopes": {"bot": ["app_mentions:read", "chat:write", "commands", "im:history"]}},
        "settings": {
            "event_subscriptions": {"bot_events": ["app_mention", "message.im"], **request_url},
            "interactivity": {"is_enabled": True, **request_url},
            "socket_mode_enabled": not address,
        },
    }
