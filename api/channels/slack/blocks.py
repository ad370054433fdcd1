"""An answer as Slack messages: Block Kit with mrkdwn, the result first, then sources and feedback."""

import html
import re
from collections.abc import Iterable

from api.channels.layout import Line, Span, Style, pack, paragraphs
from api.channels.messages import Outgoing, Part

SECTION_LIMIT = 3000
# With a full section, this keeps a message's `text` under the 4,000 characters that Slack advises.
SOURCES_LIMIT = 990
MARKERS: dict[Style, str] = {"code": "`", "strike": "~", "italic": "_", "bold": "*"}
# mrkdwn has no escape for its markers, so one that could open a style is swapped for a look-alike.
LOOK_ALIKES = {"*": "∗", "_": "ˍ", "~": "∼"}


def slack_messages(message: Outgoing) -> list[Part]:
    parts = [_part(text) for text in mrkdwn(message.body, SECTION_LIMIT) or ["…"]]
    last = parts[-1]
    if sources := mrkdwn(message.sources, SOURCES_LIMIT):
        shown = _shortened(sources)
        last["text"] += f"\n\n{shown}"
        last["blocks"].append({"type": "context", "elements": [_text_object(shown)]})
    if labels := message.buttons():
        buttons = [_button(button, label, message.reply_id) for button, label in labels.items()]
        last["blocks"].append({"type": "actions", "elements": buttons})
    return parts


def mrkdwn(markdown: str, limit: int) -> list[str]:
    """`markdown` in pieces of at most `limit` characters, cut between paragraphs, else lines, else words."""
    blocks = [
        block
        for lines in paragraphs(markdown)
        for block in _joined((text for line in lines for text in _line(line, limit)), "\n", limit)
    ]
    return _joined(blocks, "\n\n", limit)


def escape(text: str) -> str:
    """`text` with no mention or link left in it: Slack writes both between angle brackets."""
    return re.sub(r"@(?=channel|here|everyone)", "@\u2060", html.escape(text, quote=False), flags=re.I)


def _joined(pieces: Iterable[str], separator: str, limit: int) -> list[str]:
    groups = pack(pieces, limit, lambda piece: len(piece) + len(separator))
    return [separator.join(group) for group in groups]


def _line(line: Line, limit: int) -> list[str]:
    return _joined([line.prefix, *map(_span, line.spans)], "", limit)


def _span(span: Span) -> str:
    text = escape(span.text).replace("`", "ˋ")
    if "code" not in span.styles:
        text = re.sub(r"(?<![^\W_])[*_~](?! )", lambda marker: LOOK_ALIKES[marker[0]], text)
    if not (words := text.strip()):
        return text
    # A marker works only when it touches the word.
    opening = "".join(marker for style, marker in reversed(MARKERS.items()) if style in span.styles)
    return text.replace(words, f"{opening}{words}{opening[::-1]}", 1)


def _shortened(pieces: list[str]) -> str:
    first = next(filter(None, pieces))
    return first if len(pieces) == 1 else f"{first}…"


def _part(text: str) -> Part:
    # `text` is what a notification and a screen reader show.
    return {"text": text, "blocks": [{"type": "section", "text": _text_object(text), "expand": True}]}


def _text_object(text: str) -> Part:
    return {"type": "mrkdwn", "text": text, "verbatim": True}


def _button(button: str, label: str, reply_id: str) -> Part:
    text = {"type": "plain_text", "text": label}
    return {"type": "button", "action_id": button, "text": text, "value": reply_id}
