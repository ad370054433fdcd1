"""Reads the text layer of a PDF."""

import io
import logging

from pypdf import PageObject, PdfReader
from pypdf.errors import LimitReachedError

from corpus.ingest.blocks import Content
from corpus.ingest.documents import Refused
from corpus.ingest.text_formats import read_lines

MAX_PAGES = 2_000
MAX_PAGE_MEGABYTES = 10  # of drawing instructions, unpacked
STAMP_CHARACTERS = 30  # a scanner may add a page number or its own name as text

# It logs each flaw that it works around, which an operator can do nothing about.
logging.getLogger("pypdf").setLevel(logging.ERROR)


def read_pdf(data: bytes, content: Content) -> None:
    try:
        _read_pages(PdfReader(io.BytesIO(data)), content)
    except LimitReachedError as error:
        raise Refused("oversized", "A part of it is too large once unpacked.") from error


def _read_pages(reader: PdfReader, content: Content) -> None:
    # A PDF that only forbids editing or printing opens with the empty password.
    if reader.is_encrypted and not reader.decrypt(""):
        raise Refused("encrypted", "It is encrypted. Save a copy without the password.")
    if len(reader.pages) > MAX_PAGES:
        raise Refused("oversized", f"It has more than {MAX_PAGES:,} pages. Split it.")
    scanned = []
    for number, page in enumerate(reader.pages, start=1):
        text = _text(page, number)
        if len(text.strip()) < STAMP_CHARACTERS and len(page.images):
            scanned.append(number)
            continue
        read_lines(text, content, number)
    if scanned and not content.blocks:
        raise Refused("scanned", "It is scanned: its pages are images with no text. Run OCR on it first.")
    if scanned:
        listed = ", ".join(map(str, scanned[:10])) + ("…" if len(scanned) > 10 else "")
        content.warnings.append(f"Scanned pages, which have no text, were left out: {listed}.")


def _text(page: PageObject, number: int) -> str:
    drawing = page.get_contents()
    if drawing is not None and len(drawing.get_data()) > MAX_PAGE_MEGABYTES * 2**20:
        raise Refused("oversized", f"Page {number} unpacks to more than {MAX_PAGE_MEGABYTES} MB.")
    return page.extract_text()
