"""The tables against themselves: what must add up, rise or agree."""

import math
from itertools import pairwise

import pytest

from corpus.errata import errata_at
from corpus.families import families, source_titles
from corpus.sizes import size_data
from corpus.tables import DATA, CorpusError, properties, tables, terms
from corpus.text import fold

each_family = pytest.mark.parametrize("family", families().values(), ids=lambda family: family.id)
AEE_TABLES = sorted(set(families()["aee"].forms.values()))


def column(table, name):
    return [row.number(name) for row in tables()[table].rows]


def rises(values):
    return all(low <= high for low, high in pairwise(values))


def test_every_csv_file_is_a_described_table_with_distinct_keys():
    files = {path.stem for path in DATA.glob("*/*.csv") if not path.stem.endswith("errata")}
    assert files == tables().keys()
    for table in tables().values():
        assert 0 < len({row.key for row in table.rows}) == len(table.rows), table.id


def test_every_name_in_a_description_exists():
    for table in tables().values():
        notes = {table.note, table.variant, *(described.note for described in table.columns.values())}
        assert notes - {""} <= terms().keys(), table.id
        assert {name for described in table.columns.values() for name in described.answers} <= set(
            properties()
        )
        assert table.source in source_titles() or table.path.parent.name == "standards"
        if owner := table.family or table.product:
            assert set(table.forms) <= families()[owner].forms.keys(), table.id
    for name, known in properties().items():
        assert {*known.related, *known.fallback} <= properties().keys(), name


def test_words_are_written_folded():
    described = [*properties().values(), *tables().values(), *terms().values(), *families().values()]
    assert [word for entry in described for word in entry.words if word != fold(word)] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [("size,mass\n1,2\n", "header"), ("size,bolts\n1,six\n", "six"), ("size,bolts\n1\n", "zip")],
)
def test_a_malformed_file_is_refused_by_name(tmp_path, text, cause):
    table = tables()["aee_bolts"]
    path = tmp_path / "aee_bolts.csv"
    path.write_text(text)
    with pytest.raises(CorpusError, match=f"aee_bolts.csv.*{cause}"):
        _ = type(table)(**table.model_dump() | {"path": path}).rows


@each_family
def test_ratings_and_bores_rise_with_size_and_speeds_fall(family):
    for form in family.forms or [None]:
        rows = [size_data(family.id, size, form) for size in family.sizes()]
        assert rises([row.number("rated_torque") for row in rows])
        assert rises([row.number("max_bore") for row in rows])
        assert rises([-row.number("max_speed") for row in rows])


@each_family
def test_a_bore_lies_inside_its_hub_and_the_hub_inside_the_coupling(family):
    for form in family.forms or [None]:
        for size in family.sizes():
            row = size_data(family.id, size, form)
            names = ("min_bore", "max_bore", "hub_diameter", "sleeve_diameter", "outer_diameter")
            assert rises([value for name in names if (value := row.optional(name))]), (size, form)


def test_every_side_table_has_its_familys_sizes():
    odd = {
        table.id: {row.key for row in table.rows} ^ set(families()[table.family].sizes())
        for table in tables().values()
        if table.family and table.id != "aee_peak_torque"
    }
    expected = {"gtd_stiffness": {"826"}, "gtd_disc_gaps": {"824"}}
    assert {name: sizes for name, sizes in odd.items() if sizes} == expected


@pytest.mark.parametrize(
    ("name", "length", "gap"),
    [(name, "length", "gap") for name in [*AEE_TABLES, "mx_sizes", "gtd_dimensions"]]
    + [("gtd_dimensions", "close_length", "close_gap")],
)
def test_hubs_and_gap_add_up_to_the_length_or_an_erratum_says_why(name, length, gap):
    for row in tables()[name].rows:
        hub = row.number("hub_length")
        parts = hub + (row.optional("rigid_hub_length") or hub) + row.number(gap)
        slack = 2 if errata_at(name, row.key, length) else 0.5  # some lengths are rounded
        assert row.number(length) == pytest.approx(parts, abs=slack), row.key


def test_the_teteflex_gap_is_its_length_less_its_hubs():
    for size in families()["teteflex"].sizes():
        row = size_data("teteflex", size)
        assert row.number("gap") == row.number("length") - 2 * row.number("hub_length")


@pytest.mark.parametrize("name", ["rated_torque", "max_speed", "min_bore", "outer_diameter"])
def test_every_aee_form_has_the_same(name):
    assert len({tuple(column(table, name)) for table in AEE_TABLES}) == 1


def test_the_aee_angular_limit_is_three_quarters_of_a_degree_at_each_mesh():
    hubs = column("aee_e2", "hub_diameter")
    for table, meshes in (("aee_misalignment", 2), ("aee_misalignment_e4", 1)):
        gaps = column(table, "angular_limit")
        angles = [math.degrees(math.atan(gap / hub)) for gap, hub in zip(gaps, hubs, strict=True)]
        assert angles == pytest.approx([0.75 * meshes] * 12, rel=0.015)


@pytest.mark.parametrize("table", ["aee_hee_bolts", "aee_floating_shaft_bolts"])
def test_two_flanges_take_twice_the_bolts(table):
    assert column(table, "bolts") == [2 * bolts for bolts in column("aee_bolts", "bolts")]


@pytest.mark.parametrize("kind", ["axial", "radial", "angular"])
def test_gtd_allows_a_tenth_at_installation(kind):
    tenths = [limit / 10 for limit in column("gtd_ratings", f"{kind}_limit")]
    assert column("gtd_installation", f"installation_{kind}_limit") == pytest.approx(tenths)


def test_the_gtd_radial_limit_is_an_offset_that_its_spacer_can_take():
    for size in families()["gtd"].sizes():
        row = size_data("gtd", size)
        reach = row.number("gap") * math.tan(math.radians(0.5))
        assert 0.73 < row.number("radial_limit") / reach < 0.89
        assert row.number("printed_lateral") > reach
        assert row.number("transient_torque") == pytest.approx(1.75 * row.number("rated_torque"), rel=0.01)


@pytest.mark.parametrize("table", ["teteflex_ratings", "uniflex_ratings"])
def test_the_lectures_paired_columns_agree(table):
    torques = [716.2 * ratio for ratio in column(table, "power_speed_ratio")]
    assert column(table, "rated_torque") == pytest.approx(torques, rel=0.05)
    assert column(table, "inertia") == pytest.approx([gd2 / 4 for gd2 in column(table, "gd2")], rel=1e-3)


def test_a_harder_service_never_has_a_smaller_factor():
    for table in tables().values():
        key, *others = table.columns
        if key in ("hours_up_to", "starts_up_to", "temperature_up_to"):
            assert all(rises(column(table.id, name)) for name in (key, *others)), table.id


@pytest.mark.parametrize("table", ["din_keys", "inch_keys", "iso_fits"])
def test_ranges_of_diameter_leave_no_hole(table):
    assert column(table, "diameter_over")[1:] == column(table, "diameter_up_to")[:-1]


def test_a_key_has_clearance_over_its_top():
    for row in tables()["din_keys"].rows:
        depth = row.number("shaft_keyway_depth") + row.number("hub_keyway_depth")
        assert 0 < depth - row.number("key_height") < 0.51
