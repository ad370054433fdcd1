"""Markdown reduced to what both chat platforms can show: paragraphs of lines of styled, plain text.

No link, image or HTML survives as markup. A link is spelt out with its address, so that its label
cannot hide where it leads, and a table becomes one labelled line for each row.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

Style = Literal["bold", "italic", "strike", "code"]
Piece = TypeVar("Piece")

BULLET = "• "
INDENT = "\u2003"  # Both platforms collapse ordinary spaces.
# Short enough for any one span to fit a message, however much escaping lengthens it.
LONGEST_SPAN = 400
STYLES: dict[str, Style] = {"strong": "bold", "em": "italic", "s": "strike", "code_inline": "code"}

_parser = MarkdownIt("js-default")


@dataclass(frozen=True)
class Span:
    text: str
    styles: frozenset[Style] = frozenset()


@dataclass(frozen=True)
class Line:
    spans: Sequence[Span]
    prefix: str = ""


def paragraphs(markdown: str) -> list[list[Line]]:
    blocks = SyntaxTreeNode(_parser.parse(markdown)).children
    found = ([_with_short_spans(line) for line in _lines(block) if line.spans] for block in blocks)
    return [lines for lines in found if lines]


def plain(spans: Iterable[Span]) -> str:
    return "".join(span.text for span in spans)


def pack(pieces: Iterable[Piece], limit: int, size: Callable[[Piece], int]) -> list[list[Piece]]:
    """`pieces` in order, in as few groups as keep each group's size within `limit`."""
    groups: list[list[Piece]] = []
    room = 0
    for piece in pieces:
        if not groups or size(piece) > room:
            groups.append([])
            room = limit
        groups[-1].append(piece)
        room -= size(piece)
    return groups


def _lines(node: SyntaxTreeNode) -> list[Line]:
    match node.type:
        case "paragraph":
            return _broken(_spans(node))
        case "heading":
            return _broken(_spans(node, frozenset({"bold"})))
        case "fence" | "code_block":
            return _broken([Span(node.content, frozenset({"code"}))])
        case "table":
            return _table(node)
        case "list_item":
            return _prefixed(node, f"{node.info}. " if node.info else BULLET, INDENT)
        case "blockquote":
            return _prefixed(node, "│ ", "│ ")
    return _children(node)


def _children(node: SyntaxTreeNode) -> list[Line]:
    return [line for child in node.children for line in _lines(child)]


def _prefixed(node: SyntaxTreeNode, first: str, others: str) -> list[Line]:
    lines = enumerate(_children(node))
    return [replace(line, prefix=(others if index else first) + line.prefix) for index, line in lines]


def _table(node: SyntaxTreeNode) -> list[Line]:
    header, *rows = (
        [" ".join(plain(_spans(cell)).split()) for cell in row.children]
        for row in node.walk()
        if row.type == "tr"
    )
    if len(header) <= 2 or not rows:
        # The header stays as the first row, because it often holds the unit.
        return [_fact(label, "; ".join(values)) for label, *values in [header, *rows]]
    return [_fact(f"{header[0]} {row[0]}".strip(), _named(header[1:], row[1:])) for row in rows]


def _named(names: list[str], values: list[str]) -> str:
    pairs = zip(names, values, strict=True)
    return "; ".join(f"{name}: {value}" if name else value for name, value in pairs if value)


def _fact(label: str, value: str) -> Line:
    if label and value:
        return Line([Span(f"{label}:", frozenset({"bold"})), Span(f" {value}")], BULLET)
    return Line([Span(label or value)] if label or value else [], BULLET)


def _spans(node: SyntaxTreeNode, styles: frozenset[Style] = frozenset()) -> Iterator[Span]:
    if node.type in STYLES:
        styles |= {STYLES[node.type]}
    if node.type in ("softbreak", "hardbreak"):
        yield Span("\n")
    elif node.type in ("text", "text_special", "code_inline"):
        yield Span(node.content, styles)
    inner = [span for child in node.children for span in _spans(child, styles)]
    yield from inner
    if node.type == "link" and node.attrs["href"] != plain(inner):
        yield Span(f" ({node.attrs['href']})")


def _broken(spans: Iterable[Span]) -> list[Line]:
    """One line for each line break. Neighbours of one style are joined, so that escaping sees them whole."""
    lines: list[list[Span]] = [[]]
    for span in spans:
        for index, text in enumerate(span.text.split("\n")):
            if index:
                lines.append([])
            line = lines[-1]
            if line and line[-1].styles == span.styles:
                text = line.pop().text + text
            if text:
                line.append(replace(span, text=text))
    return [Line(line) for line in lines if plain(line).strip()]


def _with_short_spans(line: Line) -> Line:
    cut = rf".{{1,{LONGEST_SPAN}}}(?:(?<=\s)|$)|.{{{LONGEST_SPAN}}}"
    spans = [replace(span, text=text) for span in line.spans for text in re.findall(cut, span.text)]
    return replace(line, spans=spans)
