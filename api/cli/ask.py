"""Answer one question."""

import asyncio
import sys
from argparse import ArgumentParser, Namespace

from api.cli.opening import open_assistant, reply_shown_working
from api.cli.terminal import ProgressBars, print_json, print_markdown, typed

TO_ANSWER = {"pt": "Para responder", "en": "To answer"}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "question", nargs="+", metavar="QUESTION", help="in Portuguese or English; - reads standard input"
    )
    parser.add_argument("--json", action="store_true", help="print the whole reply object")
    parser.add_argument("--conversation", metavar="ID", help="continue this conversation")


def run(arguments: Namespace) -> None:
    question = typed(sys.stdin.read() if arguments.question == ["-"] else " ".join(arguments.question))
    bars = ProgressBars()
    with open_assistant(bars) as assistant, asyncio.Runner() as runner:
        runner.run(assistant.sweep())
        reply = runner.run(reply_shown_working(assistant, bars, question, arguments.conversation))
    if arguments.json:
        print_json(reply.model_dump_json(indent=2))
        return
    print_markdown(reply.answer)
    if reply.status == "needs_input":
        command = f'acopla ask --conversation {reply.conversation_id} "..."'
        print(f"\n{TO_ANSWER[reply.language]}: {command}", file=sys.stderr)
