"""An answer as Teams messages: Adaptive Cards 1.5, with facts in place of tables."""

import json
import re
from collections.abc import Iterator
from itertools import groupby

from api.channels.layout import BULLET, LONGEST_SPAN, Line, Span, Style, pack, paragraphs, plain
from api.channels.messages import Outgoing, Part

# In characters of JSON. A card then stays under 40 KB of UTF-16, the lowest limit that Teams has documented.
CARD_LIMIT = 16_000
ELEMENT_LIMIT = 6000
SUMMARY_LIMIT = 200
RUN_STYLES: dict[Style, Part] = {
    "bold": {"weight": "Bolder"},
    "italic": {"italic": True},
    "strike": {"strikethrough": True},
    "code": {"fontType": "Monospace"},
}
FOOTNOTE: Part = {"size": "Small", "isSubtle": True}


def teams_messages(message: Outgoing) -> list[Part]:
    body = paragraphs(message.body) or [[Line([Span("…")])]]
    elements = [element for lines in body for element in _elements(lines, {})]
    elements += [element for lines in paragraphs(message.sources) for element in _elements(lines, FOOTNOTE)]
    cards = [_card(group) for group in pack(elements, CARD_LIMIT, _size)]
    if labels := message.buttons():
        cards[-1]["actions"] = [
            {"type": "Action.Execute", "title": label, "verb": button, "data": {"reply": message.reply_id}}
            for button, label in labels.items()
        ]
    # Notifications show `summary`. A `text` beside the card would appear as a second message.
    summary = _inert(plain(body[0][0].spans))[:SUMMARY_LIMIT]
    kind = "application/vnd.microsoft.card.adaptive"
    return [{"summary": summary, "attachments": [{"contentType": kind, "content": card}]} for card in cards]


def _card(elements: list[Part]) -> Part:
    body: list[Part] = []
    for kind, group in groupby(elements, lambda element: element["type"]):
        first, *others = group
        if kind == "FactSet":
            body.append(first | {"facts": [fact for each in (first, *others) for fact in each["facts"]]})
        else:
            body += [first, *others]
    return {"type": "AdaptiveCard", "version": "1.5", "msteams": {"width": "Full"}, "body": body}


def _elements(lines: list[Line], look: Part) -> Iterator[Part]:
    for index, line in enumerate(lines):
        spacing = {"spacing": "Small"} if index else {}
        if _is_fact(line):
            label, *value = line.spans
            fact = {"title": _fact_text(label.text.removesuffix(":")), "value": _fact_text(plain(value))}
            yield {"type": "FactSet", "facts": [fact], **spacing}
            continue
        # Unlike a TextBlock, a TextRun is not read as Markdown.
        runs = [_run(span) | look for span in (Span(line.prefix), *line.spans) if span.text]
        for inlines in pack(runs, ELEMENT_LIMIT, _size):
            yield {"type": "RichTextBlock", "inlines": inlines, **spacing}


def _is_fact(line: Line) -> bool:
    label, *value = line.spans
    labelled = "bold" in label.styles and label.text.endswith(":") and bool(value)
    return line.prefix == BULLET and labelled and len(plain(line.spans)) <= LONGEST_SPAN


def _run(span: Span) -> Part:
    looks = {key: value for style in sorted(span.styles) for key, value in RUN_STYLES[style].items()}
    return {"type": "TextRun", "text": _inert(span.text), **looks}


def _fact_text(text: str) -> str:
    """A fact is always read as Markdown, and Teams' clients differ on backslash escapes."""
    return _inert(text.strip()).replace("*", "∗")


def _inert(text: str) -> str:
    """`text` with no link, tag, mention or date template that a client could act on."""
    text = re.sub(r"\](?=[(\[:])|\{(?=\{)", r"\g<0> ", text)
    return re.sub(r"<(?=[/!a-zA-Z])", "‹", text)


def _size(element: Part) -> int:
    return len(json.dumps(element, ensure_ascii=False).encode("utf-16-le")) // 2
