import ast
import re
import string
from pathlib import Path

import tools
from assistant.reply import Citation
from assistant.wording.markdown import sources_line
from assistant.wording.speaker import CORPUS_NAMES, Speaker, phrases

# What raises or notes a code: the place of the code among its arguments, and the group that words it.
RAISERS = {
    "notice": (0, ("notice", "problem")),
    "assume": (0, ("notice",)),
    "warn": (0, ("notice",)),
    "InvalidInput": (0, ("problem",)),
    "NotCovered": (0, ("problem",)),
    "Refusal": (1, ("dropped",)),
}


def placeholders(text):
    """Each name with its format, less the choice between "and" and "or", which is each language's own."""
    fields = string.Formatter().parse(text)
    return {(name, re.sub(r" ?\bor$", "", spec)) for _, name, spec, _ in fields if name}


def literals(node):
    """The strings that an expression can give, where it spells them out."""
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def raised_codes():
    for path in Path(tools.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(call, ast.Call) and getattr(call.func, "id", getattr(call.func, "attr", ""))
            if name in RAISERS:
                place, groups = RAISERS[name]
                given = {keyword.arg for keyword in call.keywords}
                yield from ((code, groups, given) for code in literals(call.args[place]))


def test_every_phrase_has_both_languages_with_the_same_placeholders():
    for key, texts in phrases().items():
        assert texts.keys() == {"pt", "en"}, key
        assert placeholders(texts["pt"]) == placeholders(texts["en"]), key


def test_every_format_names_a_group_of_phrases_or_of_the_corpus():
    known = {key.partition(".")[0] for key in phrases()} | set(CORPUS_NAMES)
    used = {
        word for texts in phrases().values() for _, spec in placeholders(texts["en"]) for word in spec.split()
    }
    assert used <= known


def test_every_code_that_a_tool_raises_has_a_phrase_that_it_can_fill():
    codes = list(raised_codes())
    assert len(codes) > 100
    for code, groups, given in codes:
        texts = [phrases()[key]["en"] for group in groups if (key := f"{group}.{code}") in phrases()]
        assert texts, code
        # None stands for values passed as **values.
        assert None in given or {name for name, _ in placeholders(texts[0])} <= given, code


def cited(title, *sections):
    return [Citation(source=title, title=title, section=section, excerpt="") for section in sections]


def test_numbered_sections_share_their_word():
    line = sources_line(cited("MX", "Tabela 3", "Montagem", "Tabela 1"), Speaker("en"))
    assert line == "Source: MX (Tabela 1, 3; Montagem)"


def test_a_long_list_of_sources_keeps_only_their_titles():
    citations = [found for title in "ABCDE" for found in cited(title, "Desalinhamentos admissíveis" * 2)]
    assert sources_line(citations, Speaker("en")) == "Source: A · B · C · D · E"
