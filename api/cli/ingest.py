"""Add your own documents to the index."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from api.cli.opening import open_library
from api.cli.terminal import complain, harmless


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="files, or folders of them")


def run(arguments: Namespace) -> int:
    with open_library() as library:
        outcomes = library.ingest(arguments.paths)
    if not outcomes:
        complain("There are no files there.")
    for outcome in outcomes:
        if outcome.cause:
            complain(f"{outcome.name}: {outcome.reason}")
        else:
            verb = "Replaced" if outcome.replaced else "Added"
            print(harmless(f"{verb} {outcome.name} (passages: {outcome.passages})"))
        for warning in outcome.warnings:
            complain(f"{outcome.name}: {warning}")
    return 0 if outcomes and not any(outcome.cause for outcome in outcomes) else 1
