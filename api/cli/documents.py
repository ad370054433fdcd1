"""List the documents that were ingested."""

import sys
from argparse import ArgumentParser, Namespace

from api.cli.opening import open_library
from api.cli.terminal import harmless


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "Each line has a name, a count of passages, a date and a path, separated by tabs."


def run(arguments: Namespace) -> None:
    with open_library() as library:
        documents = library.documents()
    if not documents:
        print("No documents have been ingested.", file=sys.stderr)
    for each in documents:
        print(harmless(f"{each.name}\t{each.passages}\t{each.ingested_at:%Y-%m-%d}\t{each.origin}"))
