from itertools import pairwise

import pytest

from corpus.tables import tables
from tests.tools.calculations.asking import codes, keyway

STRESSES = {"shear_stress": "60 MPa", "crushing_stress": "100 MPa"}


def only(**inputs):
    [found] = keyway(**inputs).keyways
    return found


@pytest.mark.parametrize(
    ("shaft", "expected"),
    [
        ("22 mm", (6, 6, 3.5, 2.8, 0.1, 0.2)),
        ("38 mm", (10, 8, 5, 3.3, 0.2, 0.3)),
        ("3.8 cm", (10, 8, 5, 3.3, 0.2, 0.3)),
        ("38.5 mm", (12, 8, 5, 3.3, 0.2, 0.3)),
        ("63 mm", (18, 11, 7, 4.4, 0.2, 0.3)),
        ("200 mm", (45, 25, 15, 10.4, 0.3, 0.8)),
        ("500 mm", (100, 50, 31, 19.5, None, None)),
    ],
)
def test_a_range_includes_its_upper_end(shaft, expected):
    key = only(shafts=[shaft]).key
    assert (
        key.width,
        key.height,
        key.shaft_depth,
        key.hub_depth,
        key.hub_depth_tolerance,
        key.radius,
    ) == expected


@pytest.mark.parametrize("shaft", ["6 mm", "501 mm", "0.25 in", "12 in"])
def test_outside_the_table_nothing_is_extrapolated(shaft):
    assert keyway.card("en", shafts=[shaft]).status == "not_covered"


def test_an_inch_shaft_takes_an_inch_key_unless_din_is_named():
    assert "3/16″ × 3/16″" in keyway.card("en", shafts=["0.625 in"]).headline
    metric = only(shafts=["2.875 in"], standard="din")
    assert (metric.key.width, metric.depth_across_bore) == (20, pytest.approx(73.025 + 4.9))


def test_fits_go_by_the_keys_width_and_not_the_shaft():
    def deviations(**inputs):
        fits = only(shafts=["100 mm"], **inputs).width_fits
        return {part: (fit.name, fit.upper_um, fit.lower_um) for part, fit in fits.items()}

    assert deviations() == {"shaft": ("N9", 0, -52), "hub": ("JS9", 26, -26), "key": ("h9", 0, -52)}
    assert deviations(fit="tight")["hub"] == ("P9", -22, -74)


def test_the_catalogs_misprinted_fits_are_told_where_they_matter():
    assert {erratum.used for erratum in keyway(shafts=["30 mm"]).errata} == {"±18", "-36"}
    assert keyway(shafts=["30 mm"], fit="tight").errata == keyway(shafts=["55 mm"]).errata == []


def test_a_diameters_limits_keep_every_micrometre():
    assert (
        keyway.card("pt", shafts=["120 mm"], shaft_fit="k6").headline
        == "Ø 120 mm k6: de 120,003 mm a 120,025 mm"
    )
    assert keyway.card("en", shafts=["5 mm"], shaft_fit="H7").headline == "Ø 5 mm H7: 5.000 mm to 5.012 mm"


def test_the_longer_of_shear_and_crushing_decides():
    length = only(shafts=["20 mm"], power="3000 W", speed="1730 rpm", **STRESSES).length
    lengths = [length.for_shear.value, length.minimum.value, length.standard.value]
    assert lengths == pytest.approx([4.6, 6.624, 8], rel=1e-3)


def test_an_inch_key_bears_on_half_its_height():
    length = only(shafts=["1 in"], torque="1000 lbf.in", crushing_stress="16000 psi").length
    assert (length.minimum.to("in"), length.standard) == (pytest.approx(2000 / (16000 / 8)), None)


@pytest.mark.parametrize(
    ("inputs", "warning"),
    [
        ({"torque": "100 Nm"}, "key_length_needs_stresses"),
        ({"torque": "100 Nm", "shear_stress": "60 MPa"}, "key_stress_unchecked"),
        ({"torque": "9000 Nm", **STRESSES}, "key_too_long"),
        ({"key_width": "12 mm"}, "key_for_other_shafts"),
    ],
)
def test_what_was_not_settled_is_said(inputs, warning):
    assert codes(keyway(shafts=["30 mm"], **inputs).warnings) == [warning]


def test_all_that_a_length_needs_is_asked_at_once():
    assert keyway.problem(power="5 cv", **STRESSES).values == {"fields": ["shaft", "speed"]}


def test_a_key_names_its_shafts():
    assert (
        keyway.card("pt", key_width="14 mm").headline == "Chaveta 14 × 9 mm: eixos acima de 44 mm até 50 mm"
    )
    assert "14 mm or 16 mm" in keyway.card("en", key_width="15 mm").headline


def test_a_frame_adds_the_motors_shaft_once():
    found = keyway(motor_frame="225S/M", speed="1770 rpm", shafts=["60 mm", "80 mm"]).keyways
    assert [(one.shaft, one.key.width) for one in found] == [(60, 18), (80, 22)]


@pytest.mark.parametrize("table", ["din_keys", "inch_keys", "iso_fits"])
def test_ranges_leave_no_gaps(table):
    for below, above in pairwise(tables()[table].rows):
        assert below.number("diameter_up_to") == above.number("diameter_over")


def test_a_key_clears_the_top_of_its_keyways():
    for row in tables()["din_keys"].rows:
        clearance = (
            row.number("shaft_keyway_depth") + row.number("hub_keyway_depth") - row.number("key_height")
        )
        assert 0.19 < clearance < 0.51


def test_classes_of_one_grade_span_the_same_tolerance():
    for row in tables()["iso_fits"].rows:
        for grade in (("k6", "m6", "j6"), ("h9", "js9", "n9", "p9")):
            assert len({row.number(f"{name}_upper") - row.number(f"{name}_lower") for name in grade}) == 1
