"""Small PDF and Word files, made on the spot."""

import docx
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

SCANNED_PAGE = b"q 500 0 0 700 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q"


def write_pdf(path, *pages, **encryption):
    """A page is its lines of text, or raw drawing instructions."""
    font = {
        "/Type": "/Font",
        "/Subtype": "/Type1",
        "/BaseFont": "/Helvetica",
        "/Encoding": "/WinAnsiEncoding",
    }
    writer = PdfWriter()
    for content in pages:
        page = writer.add_blank_page(595, 842)
        page[NameObject("/Resources")] = _pdf_object({"/Font": {"/F1": font}})
        stream = DecodedStreamObject()
        stream.set_data(content if isinstance(content, bytes) else _drawn(content))
        page.replace_contents(stream.flate_encode())
    if encryption:
        writer.encrypt(algorithm="AES-128", **encryption)
    writer.write(path)
    return path


def _drawn(lines):
    shown = " ".join(f"<{line.encode('cp1252').hex()}> Tj T*" for line in lines)
    return f"BT /F1 10 Tf 14 TL 50 800 Td {shown} ET".encode()


def _pdf_object(value):
    if isinstance(value, str):
        return NameObject(value)
    return DictionaryObject({NameObject(key): _pdf_object(each) for key, each in value.items()})


def write_docx(path, heading, paragraph, rows=()):
    document = docx.Document()
    document.add_heading(heading, 1)
    document.add_paragraph(paragraph)
    if rows:
        table = document.add_table(0, len(rows[0]))
        for row in rows:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    document.save(path)
    return path
