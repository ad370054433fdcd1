"""Write the calculation report of a selection or a check, as one printable page."""

import asyncio
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from api.cli.opening import open_assistant
from api.cli.terminal import ProgressBars, complain, typed
from assistant.reply import Reply
from assistant.settings import ConfigurationError


def configure(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("question", nargs="*", default=[], metavar="QUESTION", help="a selection or a check")
    source.add_argument("--reply", metavar="ID", help="an earlier reply, by the id that `ask --json` gives")
    parser.add_argument("--conversation", metavar="ID", help="ask the question in this conversation")
    parser.add_argument("--family", help="one family of a comparison, such as gtd")
    parser.add_argument("--language", choices=["pt", "en"], help="default: the reply's")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    parser.epilog = "The page is HTML. Open it in a browser to print it or save it as PDF."


def run(arguments: Namespace) -> int:
    from api.report.page import report_page
    from api.report.request import NoReport, Request
    from assistant.wording.cards import problem_card
    from assistant.wording.speaker import Speaker
    from tools.errors import ToolError

    reply = _reply(arguments)
    try:
        request = Request.from_reply(reply)
    except NoReport:
        if reply.status != "needs_input":
            raise
        complain(reply.body)
        print(f'\nacopla report --conversation {reply.conversation_id} "..."', file=sys.stderr)
        return 1
    try:
        page = report_page(request.narrowed(arguments.family, arguments.language))
    except ToolError as error:
        complain(problem_card(error, Speaker(reply.language)).headline)
        return 1
    _write(page.encode(), arguments.output)
    return 0


def _reply(arguments: Namespace) -> Reply:
    with open_assistant(ProgressBars()) as assistant:
        if arguments.reply is not None:
            return asyncio.run(assistant.turn(arguments.reply)).reply
        return asyncio.run(assistant.reply(typed(" ".join(arguments.question)), arguments.conversation))


def _write(page: bytes, output: Path | None) -> None:
    if output is None:
        sys.stdout.buffer.write(page)
        sys.stdout.buffer.flush()
        return
    try:
        output.write_bytes(page)
    except OSError as error:
        raise ConfigurationError(f"--output: cannot write {output}: {error.strerror}") from error
    print(f"Wrote {output}. Open it in a browser to print it or save it as PDF.")
