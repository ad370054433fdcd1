"""Reads Markdown and plain text."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from corpus.ingest.blocks import Content, check_length
from corpus.ingest.decoding import decode

_ITEM = re.compile(r"([-•*▪●]|\d+[.)])\s")
_FRONT_MATTER = re.compile(r"\A---\n(?:[\w-]+:.*\n|[ \t-].*\n){1,50}?---\n")
_TAG = re.compile(r"<[^<>]{1,500}>")


def read_plain_text(data: bytes, content: Content) -> None:
    for paragraph in paragraphs(decode(data)):
        content.add(paragraph)


def paragraphs(text: str) -> Iterator[str]:
    """Joins the lines that were only broken to fit the page."""
    check_length(len(text))
    lines = [line.strip() for line in text.splitlines()]
    full_width = 0.6 * min(max(map(len, lines), default=0), 100)
    paragraph: list[str] = []
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        runs_on = following[:1].islower()
        broken_word = runs_on and line.endswith("-") and line[-2:-1].islower()
        paragraph.append(line[:-1] if broken_word else f"{line} ")
        short = len(line) < full_width and not runs_on
        if not following or short or _ITEM.match(following):
            yield "".join(paragraph)
            paragraph = []


def read_markdown(data: bytes, content: Content) -> None:
    text = decode(data)
    check_length(len(text))
    tokens = MarkdownIt("commonmark").enable("table").parse(_FRONT_MATTER.sub("", text))
    _read_blocks(SyntaxTreeNode(tokens), content)


def _read_blocks(parent: SyntaxTreeNode, content: Content) -> None:
    for position, node in enumerate(parent.children):
        if node.type == "heading":
            content.add_heading(_plain(node))
        elif node.type == "table":
            content.add_table(
                [[_plain(cell) for cell in row.children] for row in node.walk() if row.type == "tr"]
            )
        elif node.type == "paragraph":
            starts_item = parent.type == "list_item" and position == 0
            content.add(f"{parent.info}{parent.markup} {_plain(node)}" if starts_item else _plain(node))
        elif node.children:
            _read_blocks(node, content)
        else:
            content.add(_TAG.sub(" ", node.content) if node.type == "html_block" else node.content)


def _plain(node: SyntaxTreeNode) -> str:
    if node.children:
        return "".join(map(_plain, node.children))
    return " " if node.type in ("softbreak", "hardbreak", "html_inline") else node.content
