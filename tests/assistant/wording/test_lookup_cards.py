import random

import pytest

from corpus.families import families
from corpus.tables import properties
from tests.tools.lookup.asking import answer, arguments
from tools.lookup.columns import open_tables


def lines(language, *basics, **fields):
    return [line for line in answer(language, arguments(*basics, **fields)).splitlines() if line]


def test_one_value_is_one_line_and_its_source():
    expected = ["**MX45: furo máximo d = 46 mm**", "Fonte: Catálogo MX Cubo Cheio (Tabela 1)"]
    assert lines("pt", "mx 45", "max_bore") == expected


@pytest.mark.parametrize(
    ("basics", "fields", "headline"),
    [
        (["mx", "mass"], {}, "MX: mass = 1.72 to 21.44 kg"),
        (["uniflex"], {}, "7 sizes of Uniflex: Uniflex E-10 · 12 · 16 · 20 · 20L · 25 · 25L"),
        (["mx 45, mx 50", "max_bore"], {}, "Maximum bore d: 46 mm in both"),
        (["ac 60, ac 80", "mass"], {}, "Mass: AC 60 = 1 kg; AC 080 = 2.1 kg"),
        (["ac"], {"shaft": "60 mm"}, "Smallest Acriflex AC for a shaft of 60 mm: AC 200"),
        (["ac"], {"shaft": "100 mm"}, "There is no Acriflex AC for a shaft of 100 mm"),
        (["mx 45"], {"shaft": "50 mm"}, "No, MX45 will not do for a shaft of 50 mm"),
        (
            ["gtd 806", "max_bore"],
            {"table": "gtd_taper_bushes"},
            "GTD 806 with taper bush: maximum bore A = 72 mm",
        ),
    ],
)
def test_the_first_line_is_the_result(basics, fields, headline):
    assert lines("en", *basics, **fields)[0] == f"**{headline}**"


def test_a_misprint_shows_both_values_and_the_reason():
    headline, warning, _ = lines("pt", "aee 3.5 E6", "length")
    assert "210 mm" in headline
    assert "110 mm" in warning
    assert "somam" in warning


def test_a_variants_name_stays_off_the_standard_hubs_values():
    bore, tightening, *_ = lines("en", "gtd 806", "max_bore tightening_torque")
    assert ("taper bush" in bore, "taper bush" in tightening) == (False, True)


def test_a_named_size_is_never_passed_off_as_what_a_search_found():
    headline, *_ = lines("en", "mx 20, ac", conditions=["bolts > 6"], properties="mass")
    assert headline == "**MX20: mass = 1.72 kg**"


def test_among_families_a_note_says_whose_it_is():
    assert "- Acriflex AC: The axial, radial" in "\n".join(lines("en", "mx 45, ac 100", "misalignment"))


LIMITS = [
    "rated_torque > 500 N·m",
    "mass < 40 kg",
    "radial_limit > 0.5 mm",
    "angular_limit > 0.4 °",
    "working_temperature > 85 °C",
    "outer_diameter < 300 mm",
    "bolts > 6",
    "Z > 0 mm",
]


def any_look_up(pick):
    def coupling():
        family = pick.choice(list(families().values()))
        size = pick.choice(family.sizes()) if pick.random() < 0.7 else None
        return {"family": family.id, "size": size, "form": pick.choice([*family.forms, None, None])}

    def some(items, *counts):
        return pick.sample(items, pick.choice(counts))

    common = ["misalignment", "dimensions", "data_sheet", "stiffness", "mass", "lubricant", "parts", "d", "L"]
    return arguments(
        properties=" ".join(some(common + pick.sample(list(properties()), 8), 0, 1, 1, 2, 4, 12)),
        shaft=pick.choice([None, None, None, "45 mm", "100 mm", "20 in"]),
        conditions=some(LIMITS, 0, 0, 0, 1, 2, 6),
        table=pick.choice(list(open_tables())) if pick.random() < 0.25 else None,
        rows=some(["5", "25", "100", "806", "E4", "oldham", "P", "?"], 0, 0, 1, 8),
        pick=pick.choice([None] * 9 + ["smallest", "largest", "lightest"]),
        unit=pick.choice([None, None, "in", "lbf.ft", "?"]),
    ) | {"couplings": [coupling() for _ in range(pick.choice([0, 1, 1, 2, 3, 8]))]}


@pytest.mark.parametrize("language", ["pt", "en"])
def test_any_look_up_is_answered_or_refused_within_a_screen(language):
    pick = random.Random(language)
    for _ in range(150):
        given = any_look_up(pick)
        assert 0 < len(answer(language, given)) <= 1500, given
