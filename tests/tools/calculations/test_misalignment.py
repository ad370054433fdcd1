import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.families import families
from tests.tools.calculations.asking import codes, misalignment

COUPLINGS = [f"{name} {size}" for name, family in families().items() for size in family.sizes()]


def limits(coupling, phase="operation", **inputs):
    [outcome] = misalignment(coupling=coupling, phase=phase, **inputs).outcomes
    return pytest.approx([outcome.limits[kind].value for kind in ("radial", "angular", "axial")])


def test_the_aee_catalogs_example_leaves_65_per_cent_of_the_radial_limit():
    inputs = {"coupling": "aee 2,0 E2", "angular": "0.959 mm", "phase": "operation"}
    assert misalignment(**inputs).outcomes[0].left["radial"].value == pytest.approx(0.65 * 1.02)
    assert "0,663 mm" in misalignment.card("pt", **inputs).headline


@pytest.mark.parametrize(
    ("coupling", "phase", "measured", "verdict"),
    [
        ("aee 3,0", "installation", {"radial": "0.13 mm"}, "within"),
        ("aee 3,0", "installation", {"radial": "0.14 mm"}, "exceeds"),
        ("aee 4,0", "operation", {"radial": "1 mm", "angular": "2 mm", "axial": "0.7 mm"}, "within"),
        ("aee 2,5", "operation", {"radial": "0.9 mm", "angular": "2 mm"}, "exceeds"),
        ("aee 4,5", None, {"radial": "0.8 mm"}, "depends_on_phase"),
        ("aee 4,5", None, {"radial": "0.1 mm"}, "within"),
        ("aee 4,5", "transient", {"radial": "2.5 mm"}, "exceeds"),
        ("aee 3,5 E4", None, {"radial": "0.01 mm"}, "exceeds"),
        ("aee 3,5 HEE E4", "operation", {"radial": "0 mm", "angular": "2.34 mm"}, "within"),
        ("aee 5,0 E6", None, {"axial": "0.1 mm"}, "exceeds"),
        ("aee 6,0", "operation", {"angular": "1.49 deg"}, "within"),
        ("aee 6,0", "operation", {"angular": "1.51 deg"}, "exceeds"),
        ("aee 6,0 E4", "operation", {"angular": "1 deg"}, "exceeds"),
        ("ac 150", None, {"axial": "3 mm", "radial": "1.5 mm", "angular": "1 deg"}, "exceeds"),
        ("ac 300", None, {"axial": "1.4 mm", "radial": "0.6 mm", "angular": "0.5 deg"}, "within"),
        ("mx 50", None, {"radial": "0.5 mm", "angular": "6 deg", "axial": "1 mm"}, "within"),
        ("mx 70", None, {"axial": "-1.6 mm"}, "exceeds"),
        ("mx 45", None, {"angular": "7.3 mm"}, "exceeds"),
        ("mx 45", None, {"angular": "7.2 mm"}, "within"),
        ("gtd 604", None, {"radial": "0.5 mm"}, "depends_on_phase"),
        ("gtd 806", "operation", {"radial": "1 mm"}, "exceeds"),
        ("gtd 806", "transient", {"radial": "1 mm"}, "within"),
        ("gtd 802", "operation", {"angular": "0.5 deg"}, "within"),
        ("gtd 802", "operation", {"angular": "20 arcmin", "axial": "0.5 mm"}, "exceeds"),
        ("gtd 806", "operation", {"angular": "0.6 mm"}, "exceeds"),
        ("teteflex 5", None, {"angular": "0.18 mm/100mm", "radial": "0.22 mm"}, "within"),
        ("teteflex 5", None, {"angular": "18 mm/m"}, "exceeds"),
        ("teteflex 11", None, {"radial": "0.6 mm"}, "exceeds"),
        ("teteflex 13", None, {"radial": "0.6 mm"}, "within"),
        ("uniflex 16", None, {"radial": "10 mil"}, "exceeds"),
    ],
)
def test_verdicts(coupling, phase, measured, verdict):
    assert misalignment(coupling=coupling, phase=phase, **measured).verdict == verdict


def test_gtd_limits_by_phase():
    assert limits("gtd 806") == [0.94, 30, 1.3]
    assert limits("gtd 806", "installation") == [0.094, 3, 0.13]
    assert limits("gtd 806", "transient") == [1.41, 45, 1.95]


@pytest.mark.parametrize(
    ("build", "radial"),
    [({"gap": "70 mm"}, 0.47), ({"gap": "700 mm"}, 0.94), ({"spacer": False}, 0), ({"gap": "50.8 mm"}, 0)],
)
def test_gtds_radial_limit_shrinks_with_the_gap_and_never_grows(build, radial):
    assert limits("gtd 806", **build) == [radial, 30, 1.3]


def test_gtds_printed_lateral_is_given_with_its_doubt():
    text = misalignment.text("en", coupling="gtd 810", radial="2 mm", phase="operation")
    assert "0.9 mm" in text
    assert "2.7 mm" in text
    assert "shifted" in text


def test_a_sliding_form_moves_by_its_travel():
    assert limits("aee 2,0 E2C1") == [1.02, 2.74, 9]
    assert limits("aee 2,0 E2C2") == [1.02, 2.74, 9]


def test_without_a_measurement_there_are_limits_and_no_verdict():
    result = misalignment(coupling="aee 1,0")
    assert (result.verdict, [outcome.limits["radial"].value for outcome in result.outcomes]) == (
        None,
        [0.05, 0.66],
    )


def test_when_the_phase_decides_both_outcomes_are_given():
    card = misalignment.card("en", coupling="aee 4,5", radial="0.8 mm")
    assert card.status == "answered"
    assert [(bar.label, bar.passed) for bar in card.bars] == [
        ("Radial at installation", False),
        ("Radial in operation", True),
    ]


def test_a_pass_is_not_an_alignment_target():
    assert codes(misalignment(coupling="mx 45", radial="0.1 mm").warnings) == ["not_an_alignment_target"]


def test_a_narrow_failure_never_reads_as_100_per_cent():
    assert "100.1 %" in misalignment.text("en", coupling="mx 45", radial="0.5001 mm")


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"radial": "1 mm"}, "missing"),
        ({"coupling": "mx 40"}, "unknown_size"),
        ({"coupling": "aee 2,0", "angular": "180 deg"}, "tilt_impossible"),
        ({"coupling": "gtd 824", "angular": "1 mm"}, "tilt_needs_angle"),
        ({"coupling": "gtd 806", "gap": "0 mm"}, "not_positive"),
    ],
)
def test_questions_back(inputs, code):
    assert misalignment.problem(**inputs).code == code


@settings(derandomize=True, max_examples=80, deadline=None)
@given(
    coupling=st.sampled_from([name for name in COUPLINGS if name.startswith(("aee", "ac", "gtd"))]),
    phase=st.sampled_from(["installation", "operation", "transient"]),
    share=st.floats(0, 0.99),
)
def test_what_is_left_can_be_used_and_no_more(coupling, phase, share):
    limit = misalignment(coupling=coupling, phase=phase).outcomes[0].limits["radial"]
    inputs = {"coupling": coupling, "phase": phase, "radial": {"value": share * limit.value, "unit": "mm"}}
    for kind, left in misalignment(**inputs).outcomes[0].left.items():
        for factor, verdict in ((1, "within"), (1.01, "exceeds")):
            assert (
                misalignment(**inputs, **{kind: {"value": left.value * factor, "unit": left.unit}}).verdict
                == verdict
            )


def test_every_size_has_limits():
    for coupling in COUPLINGS:
        outcomes = misalignment(coupling=coupling).outcomes
        assert all(limit.value > 0 for outcome in outcomes for limit in outcome.limits.values())


def test_two_readings_at_right_angles_count_as_their_resultant():
    readings = {"coupling": "mx 45", "radial": "0.36 mm", "radial_across": "-480 µm"}  # each is under 0.5 mm
    assert misalignment(**readings).verdict == "exceeds"
    assert "= 0.6 mm" in misalignment.text("en", **readings)


def test_an_angle_and_a_gap_difference_are_not_combined():
    problem = misalignment.problem(coupling="mx 45", angular="1 °", angular_across="0.2 mm")
    assert problem.code == "components_differ"
