"""Reads a Word document's body: headings, paragraphs and tables."""

import io
import re
import zipfile

import docx
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.table import Table

from corpus.ingest.blocks import Content
from corpus.ingest.documents import Refused

MAX_UNPACKED_MEGABYTES = 200
MAX_XML_MEGABYTES = 40

_COMPOUND_FILE = bytes.fromhex("d0cf11e0")  # holds both an encrypted .docx and the older .doc


def read_word(data: bytes, content: Content) -> None:
    _check_container(data)
    document = docx.Document(io.BytesIO(data))
    levels = {
        style.style_id: int(match[1] or 0)
        for style in document.styles
        if (match := re.fullmatch(r"Title|Heading (\d)", style.name or "", re.IGNORECASE))
    }
    for item in document.iter_inner_content():
        if isinstance(item, Table):
            content.add_table([[_text(cell._tc) for cell in row.cells] for row in item.rows])
        elif item._p.style in levels:
            content.add_heading(_text(item._p), levels[item._p.style])
        else:
            content.add(_text(item._p))
    if not content.blocks and len(document.inline_shapes):
        raise Refused("scanned", "It is scanned: it has images but no text. Run OCR on it first.")


def _text(element: BaseOxmlElement) -> str:
    """python-docx's own `text` leaves out tracked insertions, form fields and nested tables."""
    parts = element.iter(qn("w:t"), qn("w:p"), qn("w:tab"), qn("w:br"), qn("w:noBreakHyphen"))
    return "".join(" " if part.tag == qn("w:p") else str(part) or " " for part in parts)


def _check_container(data: bytes) -> None:
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise Refused("encrypted", "It is encrypted. Save a copy without the password.")
        raise Refused("unsupported", "It is in Word's older .doc format. Save it as .docx.")
    # zipfile never unpacks more than a member's declared size.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > MAX_UNPACKED_MEGABYTES * 2**20:
        raise Refused("oversized", f"It unpacks to more than {MAX_UNPACKED_MEGABYTES} MB.")
    if sum(each.file_size for each in members if each.filename.endswith(".xml")) > MAX_XML_MEGABYTES * 2**20:
        raise Refused("oversized", f"Its text unpacks to more than {MAX_XML_MEGABYTES} MB. Split it.")
