"""A report as one self-contained HTML page, and the page that shows it to a widget's visitor."""

import base64
import hashlib
from datetime import date
from functools import cache
from importlib.metadata import version
from pathlib import Path

from babel.dates import format_date
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from api.report.fitting import type_size
from api.report.request import Request
from api.report.sheet import compile_sheet
from assistant.wording.speaker import LOCALES, Speaker
from corpus.text import Language

TEMPLATES = Path(__file__).parent / "templates"
STYLE = (TEMPLATES / "report.css").read_text(encoding="utf-8")
VIEWER_SCRIPT = (TEMPLATES / "viewer.js").read_text(encoding="utf-8")


def report_page(request: Request) -> str:
    """Raises the tool's ToolError where the arguments cannot be worked out."""
    sheet = compile_sheet(request)
    return _render(
        "report.html",
        request.language,
        sheet=sheet,
        type_size=type_size(sheet),
        reference=request.reference[:8].upper(),
        today=format_date(date.today(), "long", LOCALES[request.language]),
        version=version("acopla"),
    )


def viewer_page(language: Language) -> str:
    return _render("viewer.html", language, script=VIEWER_SCRIPT)


def security_policy() -> str:
    """Lets these pages use their own style and script, and nothing else."""
    return (
        f"default-src 'none'; style-src {_hash(STYLE)}; script-src {_hash(VIEWER_SCRIPT)}; "
        "connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
    )


def _render(template: str, language: Language, **values: object) -> str:
    say = Speaker(language)
    return (
        _templates().get_template(template).render(say=say, locale=LOCALES[language], style=STYLE, **values)
    )


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["sentence"] = lambda text: text[:1].upper() + text[1:]
    return environment


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
