import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.wording.cards import completed, problem_card
from assistant.wording.markdown import card_text, footer, sources_line
from assistant.wording.selection import select_coupling_card
from assistant.wording.selection_check import check_coupling_card
from assistant.wording.selection_factors import look_up_factor_card
from assistant.wording.selection_replace import replace_coupling_card
from assistant.wording.speaker import Speaker
from corpus.families import families
from corpus.machines import machines
from tests.tools.selection.drives import check, drive, select
from tools.errors import ToolError
from tools.selection.arguments import LookUpFactor, ReplaceCoupling
from tools.selection.factor_lookup import look_up_factor
from tools.selection.replace import replace_coupling

PT, EN = Speaker("pt"), Speaker("en")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)


def answer(tool, wording, say):
    """The whole text that a user would get."""
    try:
        result = tool()
    except ToolError as error:
        return card_text(problem_card(error, say))
    card = completed(wording(result, say), result, say)
    parts = [
        card_text(card),
        *footer(card.assumptions, card.warnings, say),
        sources_line(card.citations, say),
    ]
    return "\n\n".join(parts)


def look_up(**fields):
    return look_up_factor(LookUpFactor(**drive(**fields)))


def test_one_family_shows_what_was_understood_and_the_working():
    result = select("aee", "100 cv", "40 rpm", "overhead crane", ["130 mm", "180 mm"], hours_per_day=10)
    card = select_coupling_card(result, PT)
    facts = {fact.label: fact.value for fact in card.facts}
    assert card.headline.startswith("Use o AEE 4,5 E2")
    assert facts["Dados"] == "ponte rolante, 100 cv, 40 rpm, 10 h/dia, eixos de 130 mm e 180 mm"
    assert facts["Torque"] == "Mt = 100 cv × 7.020 / 40 rpm × 1,98 = 34.749 N·m"
    assert [bar.label for bar in card.bars] == ["torque", "rotação", "furo", "furo mínimo"]


def test_without_shafts_the_largest_bore_is_given():
    card = select_coupling_card(select("mx", "10 cv", "1750 rpm", "dryer"), EN)
    assert card.facts[-1].value.startswith("up to 46 mm")


def test_a_comparison_says_why_each_family_drops_out():
    card = select_coupling_card(select("", "60 cv", "3550 rpm", "centrifugal pump"), EN)
    facts = {fact.label: fact.value for fact in card.facts}
    assert "2,000 rpm" in facts["Acriflex AC"]
    assert "10 kgf·m" in facts["Uniflex"]


@pytest.mark.parametrize(
    ("family", "machine", "power", "status"),
    [
        ("aee", "extruder", "10 cv", "needs_input"),
        ("aee ac", "extruder", "10 cv", "answered"),
        ("ac", "extruder", "900 cv", "answered"),
        ("ac", "fan", "900 cv", "answered"),
    ],
)
def test_it_asks_back_only_when_no_family_knows_the_machine(family, machine, power, status):
    assert select_coupling_card(select(family, power, "1750 rpm", machine), EN).status == status


def test_a_failed_check_leads_with_what_fails():
    card = check_coupling_card(check("mx 45", "30 cv", "1750 rpm", "pump"), EN)
    assert card.headline == "MX45 fails: it carries only 16 kgf·m of the 18.42 kgf·m needed."


def test_a_flange_equivalent_comes_with_its_caveat():
    card = replace_coupling_card(replace_coupling(ReplaceCoupling(other_brand="Falk 1030G")), EN)
    assert "AEE 3.0" in card.headline
    assert "nothing about torque or bore" in card.warnings[0]


def test_a_misprinted_cell_shows_both_readings():
    text = answer(
        lambda: look_up(power="20 cv", speed="3500 rpm", service_factor=2.5), look_up_factor_card, PT
    )
    assert "XM5" in text
    assert "MX45" in text


def of(unit, low, high):
    """Mostly ordinary values, and now and then one at the very end of what the arguments allow."""
    values = st.floats(low, high) | st.floats(low, high) | st.sampled_from([0, 1e-9, 1e12])
    return values.map(lambda value: f"{value} {unit}")


speakers = st.sampled_from([PT, EN])
service = {
    "machine": st.sampled_from(list(machines())),
    "driver": st.sampled_from(["electric_motor", "combustion_engine", "steam_turbine", "water_turbine"]),
    "load_class": st.sampled_from(["A", "F", "G", "light", "very_heavy"]),
    "cylinders": st.integers(1, 8),
    "hours_per_day": st.integers(1, 24),
    "starts_per_hour": st.integers(0, 200),
    "temperature": of("°C", -30, 100),
}
drives = st.fixed_dictionaries(
    {"speed": of("rpm", 50, 4000), "machine": service["machine"]},
    optional={name: values for name, values in service.items() if name != "machine"}
    | {
        "absorbed_power": of("kW", 1, 50),
        "torque": of("N·m", 10, 900),
        "peak_torque": of("N·m", 10, 9000),
        "gap": of("mm", 1, 200),
        "shafts": st.lists(of("in", 0.5, 4), max_size=2),
        "gear_ratio": st.floats(0.5, 50),
        "service_factor": st.floats(0.5, 4),
        "machine_factor": st.floats(0.5, 4),
        "motor_frame": st.sampled_from(["132M", "225S/M", "355M"]),
        "vertical": st.booleans(),
        "balanced": st.booleans(),
        "hub": st.sampled_from(["parallel", "taper", "taper_bush"]),
        "key": st.sampled_from(["din", "other"]),
    },
)
couplings = st.sampled_from(
    [(name, size, form) for name, f in families().items() for size in f.sizes() for form in f.forms or [""]]
)
some_families = st.sampled_from(["", *families()])


@seeded
@given(family=some_families, power=of("cv", 0.5, 100), fields=drives, say=speakers)
def test_any_selection_is_worded_within_its_cap(family, power, fields, say):
    assert len(answer(lambda: select(family, power, **fields), select_coupling_card, say)) <= 3000


@seeded
@given(coupling=couplings, power=st.none() | of("cv", 0.5, 100), fields=drives, say=speakers)
def test_any_check_is_worded_within_its_cap(coupling, power, fields, say):
    name = " ".join(part.replace(" ", "") for part in coupling)
    assert len(answer(lambda: check(name, power, **fields), check_coupling_card, say)) <= 1500


@seeded
@given(coupling=couplings, say=speakers)
def test_any_replacement_is_worded_within_its_cap(coupling, say):
    arguments = ReplaceCoupling(coupling=dict(zip(("family", "size", "form"), coupling, strict=True)))
    assert len(answer(lambda: replace_coupling(arguments), replace_coupling_card, say)) <= 1500


@seeded
@given(
    family=some_families,
    fields=st.fixed_dictionaries(
        {}, optional=service | {"factor": st.sampled_from(["machine", "driver", "starts"])}
    ),
    say=speakers,
)
def test_any_factor_is_worded_within_its_cap(family, fields, say):
    assert len(answer(lambda: look_up(families=family.split(), **fields), look_up_factor_card, say)) <= 1500


AWKWARD = {
    "absorbed_power": "60 cv",
    "torque": "20 N·m",
    "peak_torque": "2000 N·m",
    "gap": "20 mm",
    "shafts": ["1.125 in", "0.875 in"],
    "vertical": True,
    "hub": "taper",
    "temperature": "-15 °C",
    "starts_per_hour": 30,
}


@pytest.mark.parametrize("say", [PT, EN], ids=["pt", "en"])
@pytest.mark.parametrize("machine", ["conveyor", "crusher", "piston pump", "mill"])
def test_a_comparison_with_every_warning_keeps_them_and_its_cap(machine, say):
    text = answer(lambda: select("", "20 cv", "860 rpm", machine, **AWKWARD), select_coupling_card, say)
    assert text.count("⚠") >= 8
    assert len(text) <= 3000


def test_a_plain_comparison_weighs_mass_offset_and_lubrication():
    card = select_coupling_card(select("", "20 cv", "1750 rpm", "centrifugal pump"), EN)
    assert card.facts[1].value.endswith("bore up to 50 mm, 5 kg, offset up to 0.66 mm, needs grease")


def test_a_margin_that_the_application_factor_limits_says_so():
    result = select("gtd", "2500 kW", "1180 rpm", "centrifugal pump", hours_per_day=16)
    assert select_coupling_card(result, EN).headline.endswith(
        "7 % (before the catalog's minimum Fa is reached)."
    )  # 32945 / 20346 / 1.5


def test_a_size_that_fails_gets_no_advice_on_using_it():
    assert check("mx 45", "100 cv", "3200 rpm", "pump").warnings == []  # its rim runs at 28 m/s


def test_a_question_back_assumes_nothing():
    assert select("aee", "50 cv", "860 rpm", "extruder").assumptions == []


@pytest.mark.parametrize("machine", ["pellet mill", "pug mill", "piston pump"])
def test_factors_of_six_catalogs_for_a_service_past_their_tables_fit_a_screen(machine):
    fields = {"cylinders": 8, "hours_per_day": 10, "starts_per_hour": 100, "temperature": "90 °C"}
    assert len(answer(lambda: look_up(machine=machine, **fields), look_up_factor_card, PT)) <= 1500
