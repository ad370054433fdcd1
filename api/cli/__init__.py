"""The `acopla` command.

A command is a module here, named in COMMANDS. Its docstring's first line is its help, `configure(parser)`
adds its arguments and `run(arguments)` does the work. It imports anything heavy inside `run`.
"""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from pydantic import ValidationError

from assistant.errors import AssistantError
from assistant.settings import ConfigurationError
from corpus.search.passages import IndexUnavailable

COMMANDS = [
    "ask",
    "chat",
    "report",
    "serve",
    "ingest",
    "documents",
    "remove",
    "export",
    "manifest",
    "eval",
    "bench",
]
INTERRUPTED = 130
# At Python's own 700, the collector walks the libraries' objects over and over while they are imported.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # skips the last collection, a third of a second spent on memory about to go
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="surrogateescape" if stream is sys.stdin else "replace")
    words = sys.argv[1:] if argv is None else argv
    arguments = _parser().parse_args(words or ["--help"])
    try:
        return arguments.run(arguments) or 0
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has left, as `head` does. Python's last flush must not complain of it.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ConfigurationError, AssistantError, IndexUnavailable, OSError) as error:
        return _fail(str(error))
    except ValidationError as error:
        if not error.title.endswith("Settings"):
            raise
        return _fail("; ".join(_bad_setting(fault["loc"], fault["msg"]) for fault in error.errors()))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="acopla",
        description="Selects and checks shaft couplings, and answers questions about them.",
        epilog="Settings are ACOPLA_* environment variables.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"{__name__}.{name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=module.run)
        module.configure(command)
    return parser


def _bad_setting(location: Sequence[object], message: str) -> str:
    message = message.removeprefix("Value error, ")
    return f"ACOPLA_{str(location[0]).upper()}: {message}" if location else message


def _fail(message: str) -> int:
    from api.cli.terminal import complain

    complain(message)
    return 1
