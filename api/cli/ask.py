"""Answer one question."""

import asyncio
import sys
from argparse import ArgumentParser, Namespace

from api.cli.opening import open_assistant
from api.cli.terminal import ProgressBars, print_json, print_markdown, typed


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("question", nargs="+", metavar="QUESTION", help="in Portuguese or English")
    parser.add_argument("--json", action="store_true", help="print the whole reply object")
    parser.add_argument("--conversation", metavar="ID", help="continue this conversation")


def run(arguments: Namespace) -> None:
    with open_assistant(ProgressBars()) as assistant, asyncio.Runner() as runner:
        runner.run(assistant.sweep())
        reply = runner.run(assistant.reply(typed(" ".join(arguments.question)), arguments.conversation))
    if arguments.json:
        print_json(reply.model_dump_json(indent=2))
        return
    print_markdown(reply.answer)
    if reply.status == "needs_input":
        print(f'\nacopla ask --conversation {reply.conversation_id} "..."', file=sys.stderr)
