"""Bytes to text, however the file was saved."""

import codecs
import re

from corpus.ingest.documents import Refused

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_UTF_8 = re.compile("[\udc80-\udcff]+")
_PORTUGUESE = re.compile("ão|õe|ç[aou]|ÃO|ÕE")


def decode(data: bytes) -> str:
    wide = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None) or _unmarked_utf_16(
        data
    )
    try:
        text = data.decode(wide) if wide else _decode_narrow(data)
    except UnicodeDecodeError as error:
        raise Refused("unreadable", f"It is cut short or is not valid {wide}. Save it as UTF-8.") from error
    text = text.rstrip("\0")
    if len(_CONTROL.findall(text)) > len(text) / 50:
        raise Refused("unreadable", "It holds binary data, not text. Check that its extension is right.")
    return re.sub(r"\r\r?\n|\r", "\n", text).removeprefix("\ufeff")


def _unmarked_utf_16(data: bytes) -> str | None:
    """In Latin text every other byte is zero."""
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _decode_narrow(data: bytes) -> str:
    """UTF-8, with Windows-1252 for what is not; or the DOS or Mac code page if it gives better Portuguese."""
    text = data.decode("utf-8", "surrogateescape")
    if not _NOT_UTF_8.search(text):
        return text
    windows = _NOT_UTF_8.sub(
        lambda run: run[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    )
    readings = [windows, data.decode("cp850"), data.decode("mac_roman")]
    return max(readings, key=lambda reading: len(_PORTUGUESE.findall(reading)))
