"""Hold a conversation."""

import asyncio
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module

from api.cli.opening import open_assistant, reply_shown_working
from api.cli.terminal import ProgressBars, complain, print_markdown, typed
from assistant.errors import InvalidMessage, StoreUnavailable
from assistant.reply import starts_afresh

GOODBYE = ("/quit", "/exit", "/sair", "quit", "exit", "sair")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--conversation", metavar="ID", help="continue this conversation")


def run(arguments: Namespace) -> None:
    bars = ProgressBars()
    with open_assistant(bars) as assistant, asyncio.Runner() as runner:
        runner.run(assistant.sweep())
        if assistant.agent.uses_llm:
            print(f"Acopla, answering with the LLM {assistant.settings.model}.")
        else:
            print("Acopla, answering with the offline model, which is not an LLM (ACOPLA_MODEL sets one).")
        print("Pergunte em português, or ask in English. /new starts afresh, /quit leaves.")
        if conversation_id := arguments.conversation:
            runner.run(assistant.conversation(conversation_id))  # so that a wrong id is told before typing
        for message in _messages():
            if starts_afresh(message):
                conversation_id = None
                print("Nova conversa. New conversation.")
                continue
            try:
                reply = runner.run(reply_shown_working(assistant, bars, message, conversation_id))
            except (InvalidMessage, StoreUnavailable) as error:
                complain(str(error))
                continue
            conversation_id = reply.conversation_id
            print()
            print_markdown(reply.answer)


def _messages() -> Iterator[str]:
    interactive = sys.stdin.isatty()
    if interactive:
        with suppress(ImportError):
            readline = import_module("readline")  # gives input() line editing and history
            if "GNU" in (readline.__doc__ or ""):
                readline.parse_and_bind("set enable-bracketed-paste on")  # a pasted nameplate is one message
    with suppress(EOFError):
        while (message := typed(input("\n> " if interactive else "")).strip()).lower() not in GOODBYE:
            if message:
                yield message
