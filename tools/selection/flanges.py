"""Other brands' gear couplings whose flanges mate with an AEE's."""

import re

from corpus.families import size_key
from corpus.tables import Row, properties, tables
from corpus.text import fold
from tools.errors import NotCovered

TABLE = "aee_flange_equivalents"

# For each column: what names its brands, and how their sizes are written. Falk's 1030T is a grid coupling.
BRANDS = {
    "falk_size": (r"falk|david brown|\b1\d{3} ?g", r"(?<!\d)1\d{3}(?!\d| ?t(?:\b|\d))"),
    "renold_size": (r"renold|bibby", r"\d+"),
    "zapex_size": (r"flender|zapex|\bzin\b|maina|kop.?flex|lovejoy|sier.?bath", r"\d+(?:[.,]\d)?"),
}


def row_for_brand(designation: str) -> Row:
    """The row of the size that another brand's designation names."""
    text = re.sub(r"[ -]?1[/⁄]2", ".5", fold(designation))
    for column, (brand, size) in BRANDS.items():
        if re.search(brand, text) and (number := re.search(size, text)):
            for row in tables()[TABLE].rows:
                if size_key(row.text(column).removesuffix("G")) == size_key(number[0]):
                    return row
    brands = [brand for column in BRANDS for brand in properties()[column].name.en.split(", ")]
    raise NotCovered("no_flange_equivalent", name=designation, brands=brands)
