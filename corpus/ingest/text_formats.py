"""Reads Markdown and plain text."""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from corpus.ingest.blocks import LIST_ITEM, UNMARKED_LEVEL, Content, check_length
from corpus.ingest.decoding import decode

FULL_LINE = 50  # characters; a shorter line ended because its writer ended it
NEARLY_FULL = 0.9  # of the widest line; so did a sentence that stops short of this

_CAPITALS = re.compile(r"[\d. ]{0,10}[^\d.!]{4,60}")
_ENDS_IN_FIGURES = re.compile(r"\d \S*\d$")  # as a table's row does
_FRONT_MATTER = re.compile(r"\A---\n(?:[\w-]+:.*\n|[ \t-].*\n){1,50}?---\n")
_TAG = re.compile(r"<[^<>]{1,500}>")


def read_plain_text(data: bytes, content: Content) -> None:
    read_lines(decode(data), content)


def read_lines(text: str, content: Content, page: int | None = None) -> None:
    """Reads text without markup, where a heading is a few words in capitals above ordinary text."""
    check_length(len(text))
    for paragraph, following in pairwise([*filter(None, _paragraphs(text)), ""]):
        # Further down, capitals with figures are more often a table's row than a heading.
        heading_like = _CAPITALS.fullmatch(paragraph) or (not content.blocks and len(paragraph) < FULL_LINE)
        if heading_like and paragraph.isupper() and following != following.upper():
            content.add_heading(paragraph, UNMARKED_LEVEL, page)
        else:
            content.add(paragraph, page)


def _paragraphs(text: str) -> Iterator[str]:
    """Joins the lines that were only broken to fit the page."""
    lines = [line.strip() for line in text.splitlines()]
    widest = max(map(len, lines), default=0)
    paragraph: list[str] = []
    for line, following in pairwise([*lines, ""]):
        runs_on = following[:1].islower()
        broken_word = runs_on and line.endswith("-") and line[-2:-1].islower()
        paragraph.append(line[:-1] if broken_word else f"{line} ")
        ended = len(line) < FULL_LINE or _ENDS_IN_FIGURES.search(line[-20:])
        complete = not runs_on and (ended or (line.endswith(".") and len(line) < NEARLY_FULL * widest))
        if complete or not line or not following or LIST_ITEM.match(following):
            yield "".join(paragraph).strip()
            paragraph = []


def read_markdown(data: bytes, content: Content) -> None:
    text = decode(data)
    check_length(len(text))
    tokens = MarkdownIt("commonmark").enable("table").parse(_FRONT_MATTER.sub("", text))
    _read_blocks(SyntaxTreeNode(tokens), content)


def _read_blocks(parent: SyntaxTreeNode, content: Content) -> None:
    for position, node in enumerate(parent.children):
        if node.type == "heading":
            content.add_heading(_plain(node), int(node.tag[1]))
        elif node.type == "table":
            content.add_table(
                [[_plain(cell) for cell in row.children] for row in node.walk() if row.type == "tr"]
            )
        elif node.type == "paragraph":
            starts_item = parent.type == "list_item" and position == 0
            marker = f"{parent.info}{parent.markup} " if starts_item else ""
            for paragraph in _paragraphs(marker + _plain(node)):
                content.add(paragraph)
        elif node.children:
            _read_blocks(node, content)
        else:
            content.add(_TAG.sub(" ", node.content) if node.type == "html_block" else node.content)


def _plain(node: SyntaxTreeNode) -> str:
    if node.children:
        return "".join(map(_plain, node.children))
    return {"softbreak": "\n", "hardbreak": "\n", "html_inline": " "}.get(node.type, node.content)
