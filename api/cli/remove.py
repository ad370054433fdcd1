"""Take ingested documents out of the index."""

from argparse import ArgumentParser, Namespace

from api.cli.opening import open_library
from api.cli.terminal import complain, harmless


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="+", metavar="NAME", help="as `acopla documents` lists it, or its path or folder"
    )


def run(arguments: Namespace) -> int:
    with open_library() as library:
        outcomes = [(name, library.remove(name)) for name in arguments.names]
    for name, removed in outcomes:
        if removed:
            print(harmless(f"Removed {name}"))
        else:
            complain(f"No document is named {name}; `acopla documents` lists them.")
    return 0 if all(removed for _, removed in outcomes) else 1
