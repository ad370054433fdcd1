"""Prints recall and rejection for each set of questions, language and kind of search."""

import sys
from argparse import ArgumentParser
from contextlib import closing
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from corpus.search.entries import LANGUAGES
from corpus.search.library import Library
from corpus.search.passages import Mode
from evals.retrieval.scoring import SETS, first_answer, load_questions, outcomes, recall

MODES: tuple[Mode, ...] = ("embeddings", "keywords", "hybrid")
COLUMNS = ("recall@1", "recall@4", "right", "wrong", "declined", "rejected")


def print_table(library: Library, name: str) -> None:
    questions = load_questions(name)
    answerable = sum(bool(each.notes) for each in questions)
    print(f"\n{name}: {answerable} answerable and {len(questions) - answerable} unanswerable questions")
    print(" " * 14 + "".join(f"{column:>10}" for column in COLUMNS))
    for language, mode in product(LANGUAGES, MODES):
        asked = [each for each in questions if each.language == language]
        shares = (*recall(library, asked, mode), *outcomes(library, asked, mode))
        print(f"{language} {mode:<11}" + "".join(f"{share:>10.1%}" for share in shares))


def print_misses(library: Library) -> None:
    for each in load_questions("tuning"):
        note = first_answer(library, each)
        if note not in each.notes and (note or each.notes):
            print(f"{each.question}\n    gets {note}, not {' or '.join(each.notes) or None}")


def main() -> None:
    parser = ArgumentParser(prog="python -m evals.retrieval", description=__doc__)
    parser.add_argument("--misses", action="store_true", help="list the tuning questions that go wrong")
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder, closing(Library(Path(folder))) as library:
        if degraded := library.search("torque", "en").degraded:
            sys.exit(f"Search cannot be measured: {degraded.replace('_', ' ')}.")
        if arguments.misses:
            print_misses(library)
        else:
            for name in SETS:
                print_table(library, name)


if __name__ == "__main__":
    main()
