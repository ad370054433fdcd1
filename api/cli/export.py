"""Print the questions that were voted down or not covered, as draft eval cases."""

import asyncio
from argparse import ArgumentParser, Namespace

from api.cli.opening import open_assistant
from api.cli.terminal import ProgressBars


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "The output is JSON lines. Fill in each case's `expect`, then run it with `acopla eval`."


def run(arguments: Namespace) -> None:
    with open_assistant(ProgressBars()) as assistant:
        print(asyncio.run(assistant.export()), end="")
