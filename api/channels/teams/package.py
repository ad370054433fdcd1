"""The app package that a Teams administrator uploads: a manifest and two icons, zipped."""

import io
import json
import struct
import zipfile
import zlib
from typing import Any
from urllib.parse import urlsplit

from assistant.wording.speaker import Speaker

# Teams takes only three plain numbers, and a changed manifest only with a higher version.
APP_VERSION = "1.0.0"
ACCENT = "#14532d"
WHITE = b"\xff\xff\xff\xff"
# Half a coupling seen from the side: where the shaft, hub and flange each begin and end, measured from the
# middle, and their radius, all in 32nds of the icon.
HALF_COUPLING = [(9, 15, 2), (4, 9, 6), (1, 4, 11)]


def teams_package(address: str, client_id: str, say: Speaker) -> bytes:
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w", zipfile.ZIP_DEFLATED) as archive:
        manifest = _manifest(address, client_id, say)
        archive.writestr("manifest.json", json.dumps(manifest, indent=2, ensure_ascii=False))
        # Teams crops the colour icon, and wants the outline white on transparent with no margin.
        archive.writestr("color.png", _icon(192, margin=32, background=bytes.fromhex(f"{ACCENT[1:]}ff")))
        archive.writestr("outline.png", _icon(32, margin=0, background=bytes(4)))
    return package.getvalue()


def _manifest(address: str, client_id: str, say: Speaker) -> dict[str, Any]:
    return {
        "$schema": "https://developer.microsoft.com/json-schemas/teams/v1.17/MicrosoftTeams.schema.json",
        "manifestVersion": "1.17",
        "version": APP_VERSION,
        "id": client_id,
        "name": {"short": "Acopla", "full": "Acopla"},
        "description": {"short": say("channel.tagline"), "full": say("channel.empty")},
        "developer": {
            "name": "Acopla",
            "websiteUrl": address,
            "privacyUrl": address,
            "termsOfUseUrl": address,
        },
        "icons": {"color": "color.png", "outline": "outline.png"},
        "accentColor": ACCENT,
        "bots": [{"botId": client_id, "scopes": ["personal", "team", "groupChat"], "supportsFiles": False}],
        "validDomains": [urlsplit(address).hostname],
    }


def _icon(size: int, margin: int, background: bytes) -> bytes:
    """A square PNG of a coupling."""
    distances = [abs(pixel + 0.5 - size / 2) * 32 / (size - 2 * margin) for pixel in range(size)]
    rows = (b"".join(WHITE if _is_metal(x, y) else background for x in distances) for y in distances)
    header = struct.pack(">2I5B", size, size, 8, 6, 0, 0, 0)  # 8 bits each of red, green, blue and alpha
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header) + _chunk(b"IDAT", pixels) + _chunk(b"IEND", b"")


def _is_metal(x: float, y: float) -> bool:
    return any(start <= x < end and y < radius for start, end, radius in HALF_COUPLING)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
