import json
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from api.channels.messages import Outgoing
from api.channels.slack.blocks import slack_messages
from api.channels.teams.cards import teams_messages

WIDE_TABLE = "| Size | Torque (N·m) | Bore |\n|-|-|-|\n| 7 | **120** | 38 |\n| 9 | 250 | |"
LONG_ANSWERS = [
    " ".join(f"w{number}" for number in range(6000)),
    "**" + " ".join(f"w{number}&<>" for number in range(3000)) + "**",
    "\n".join(f"- **w{number}:** value" for number in range(900)),
    "```\n" + "\n".join(f"w{number}" for number in range(900)) + "\n```",
    "w0 " + "&" * 9000 + "😀" * 9000 + " w1",
]
TRICKS = ["<!channel>", "<@U1>", "@here", "<https://a.example|b>", "[b]", "(https://a.example)", "<at>", "{"]
TRICKS += [
    "&lt;",
    "&#60;",
    "&#64;",
    "here",
    "\\",
    "*",
    "**",
    "`",
    "|",
    "\n",
    "\n- **a:** ",
    "\n|-|-|\n",
    "!",
    " ",
]


def cards(markdown, **fields):
    return [part["attachments"][0]["content"] for part in teams_messages(Outgoing(markdown, **fields))]


def strings(value):
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from strings(item)
    elif isinstance(value, str):
        yield value


@pytest.mark.parametrize(
    ("markdown", "mrkdwn"),
    [
        ("**bold** *italic* ~~gone~~ `a<b` ***both***", "*bold* _italic_ ~gone~ `a&lt;b` *_both_*"),
        ("**a *b* c**", "*a* *_b_* *c*"),
        ("# Title\n\ntext\nmore\n\n---", "*Title*\n\ntext\nmore"),
        ("3. a\n4. b\n   - c", "3. a\n4. b\n\u2003• c"),
        ("> quoted", "│ quoted"),
        ("```py\nT = 2*P\n```", "`T = 2*P`"),
        (r"\*not bold\* 2\*3 \~5 mm file\_name.pdf", "∗not bold* 2*3 ∼5 mm file_name.pdf"),
        ("[the catalog](https://a.example/x)", "the catalog (https://a.example/x)"),
        ("![drawing](https://a.example/x.png) <https://a.example>", "drawing https://a.example"),
        ("<!channel> & @here", "&lt;!channel&gt; &amp; @\u2060here"),
        (WIDE_TABLE, "• *Size 7:* Torque (N·m): 120; Bore: 38\n• *Size 9:* Torque (N·m): 250"),
        ("| Size | Mass (kg) |\n|-|-|\n| 7 | 3 |", "• *Size:* Mass (kg)\n• *7:* 3"),
        ("", "…"),
    ],
)
def test_markdown_becomes_mrkdwn(markdown, mrkdwn):
    [message] = slack_messages(Outgoing(markdown))
    assert message["text"] == message["blocks"][0]["text"]["text"] == mrkdwn


def test_table_becomes_facts():
    facts = [
        {"title": "Size 7", "value": "Torque (N·m): 120; Bore: 38"},
        {"title": "Size 9", "value": "Torque (N·m): 250"},
    ]
    assert [card["body"] for card in cards(WIDE_TABLE)] == [[{"type": "FactSet", "facts": facts}]]


@pytest.mark.parametrize("markdown", LONG_ANSWERS, ids=range(len(LONG_ANSWERS)))
def test_long_answer_is_split_within_the_limits_and_loses_no_word(markdown):
    words = re.findall(r"w\d+", markdown)
    extras = {"sources": "Source: " + "A & B.pdf " * 500, "reply_id": "1"}

    messages = slack_messages(Outgoing(markdown, **extras))
    sections = [message["blocks"][0]["text"]["text"] for message in messages]
    assert re.findall(r"w\d+", " ".join(sections)) == words
    assert all(0 < len(section) <= 3000 for section in sections)
    assert all(len(message["text"]) <= 4000 for message in messages)
    assert [len(message["blocks"]) for message in messages] == [1] * (len(messages) - 1) + [3]

    split = cards(markdown, **extras)
    assert re.findall(r"w\d+", " ".join(strings(split))) == words
    assert all(len(json.dumps(card, ensure_ascii=False).encode("utf-16")) < 40_000 for card in split)
    assert ["actions" in card for card in split] == [False] * (len(split) - 1) + [True]


@settings(derandomize=True, deadline=None, max_examples=300, suppress_health_check=list(HealthCheck))
@given(st.lists(st.sampled_from(TRICKS), max_size=14).map("".join))
def test_nothing_written_can_ping_or_forge_a_link(markdown):
    message = Outgoing(markdown, sources=markdown)
    for text in strings(slack_messages(message)):
        assert not re.search("[<>]|@here", text)
    for text in strings(teams_messages(message)):
        assert not re.search(r"\]\(|<[a-z]|\{\{", text)
