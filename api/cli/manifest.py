"""Write the Slack app manifest or the Teams app package."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from urllib.parse import urlsplit
from uuid import UUID

URL_HELP = "the service's public https address"


def configure(parser: ArgumentParser) -> None:
    platforms = parser.add_subparsers(dest="platform", required=True)

    slack = platforms.add_parser("slack", help="the manifest to paste into Slack")
    receiving = slack.add_mutually_exclusive_group(required=True)
    receiving.add_argument("--url", type=public_address, help=URL_HELP)
    receiving.add_argument("--socket-mode", action="store_true", help="for a service with no public address")

    teams = platforms.add_parser("teams", help="the zip file to upload to Teams")
    teams.add_argument("--url", type=public_address, required=True, help=URL_HELP)
    teams.add_argument("--client-id", type=UUID, required=True, help="the bot's Microsoft app id")

    for platform, name in ((slack, "acopla-slack.json"), (teams, "acopla-teams.zip")):
        platform.add_argument("--output", type=Path, default=Path(name), help="default: %(default)s")
        platform.add_argument(
            "--language", choices=["pt", "en"], default="pt", help="of the app's description"
        )


def run(arguments: Namespace) -> None:
    from api.channels.settings import TEAMS_PATH
    from api.channels.slack.manifest import slack_manifest
    from api.channels.teams.package import teams_package
    from assistant.settings import ConfigurationError
    from assistant.wording.speaker import Speaker

    say = Speaker(arguments.language)
    if arguments.platform == "slack":
        content = json.dumps(slack_manifest(arguments.url, say), indent=2, ensure_ascii=False).encode()
        next_step = "In Slack, create an app from this manifest."
    else:
        content = teams_package(arguments.url, str(arguments.client_id), say)
        next_step = f"Upload it to Teams, and set the bot's messaging endpoint to {arguments.url}{TEAMS_PATH}"
    try:
        arguments.output.write_bytes(content)
    except OSError as error:
        raise ConfigurationError(f"--output: cannot write {arguments.output}: {error.strerror}") from error
    print(f"Wrote {arguments.output}. {next_step}")


def public_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme != "https" or not parts.hostname or parts.query or parts.fragment or parts.username:
        raise ArgumentTypeError("must be a plain https address, such as https://acopla.example.com")
    return parts.geturl().rstrip("/")
