"""The README's and the docs' examples are run, and their links followed."""

import re
import shlex
from pathlib import Path

import pytest

from api.cli import COMMANDS, main

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text(encoding="utf-8")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = re.findall(r"^scripts/acopla (.+)$", README, re.MULTILINE)
# From the catalogs and DIN 6885, for each example after the first.
EXPECTED = ["Within the limit for AC 200", "16 × 10", "00", "GTD 806"]


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_readme_shows_the_answer_that_its_first_command_gives(capsys):
    assert main(shlex.split(EXAMPLES[0])) == 0
    assert capsys.readouterr().out == blocks(README, "text")[0]


@pytest.mark.parametrize(("command", "expected"), list(zip(EXAMPLES[1:], EXPECTED, strict=True)))
def test_the_readmes_other_examples_answer(command, expected, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)) == 0
    written = [path.read_text(encoding="utf-8") for path in tmp_path.glob("*.html")]
    assert expected in "".join([capsys.readouterr().out, *written])


def test_the_readme_names_only_commands_that_exist():
    assert set(re.findall(r"scripts/acopla (\w+)", README)) <= set(COMMANDS)


def test_the_python_example_runs():
    (example,) = blocks((ROOT / "docs/architecture.md").read_text(encoding="utf-8"), "python")
    names = {}
    exec(example, names)
    assert names["reply"].status == "answered"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings_that_exist(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.+)$", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
