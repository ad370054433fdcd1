"""What questions get from the real notes."""

from contextlib import closing

import pytest

from assistant.search import search_documents
from assistant.toolbox import run_tool
from corpus.notes import notes
from corpus.search.library import Library
from corpus.tables import tables
from evals.retrieval.scoring import SETS, load_questions, outcomes, recall
from tools.registry import Tool


@pytest.fixture(scope="module")
def full(encoder, tmp_path_factory):
    with closing(Library(tmp_path_factory.mktemp("data"))) as library:
        yield library


def card(library, query, language="pt", families=()):
    arguments = {"query": query, "families": list(families)}
    return run_tool(Tool.of(search_documents), arguments, language, library, language).card


def test_the_questions_name_real_notes_and_are_not_copied_into_them():
    own = {
        text.lower()
        for note in notes().values()
        for language in ("pt", "en")
        for text in (note.title[language], *note.questions[language])
    }
    for name in SETS:
        assert {note for each in load_questions(name) for note in each.notes} <= notes().keys()
    assert not own & {each.question.lower() for each in load_questions("held-out")}


@pytest.mark.parametrize("language", ["pt", "en"])
def test_held_out_questions_are_answered_or_declined(full, language):
    questions = [each for each in load_questions("held-out") if each.language == language]
    assert recall(full, questions, "hybrid").at_4 >= 0.95
    scored = outcomes(full, questions)
    assert scored.right >= 0.8
    assert scored.rejected >= 0.7


@pytest.mark.parametrize(
    ("query", "families", "expected"),
    [
        ("e a temperatura?", ["mx"], "mx_temperature"),
        ("e a temperatura?", ["gtd"], "gtd_temperature"),
        ("qual a temperatura do GTD?", ["mx"], "gtd_temperature"),
        ("o que é um Oldham?", ["mx"], "oldham"),
        ("qual a garantia do MX?", [], "other_warranties"),
        ("qual a garantia do GTD?", [], "gtd_warranty"),
        ("TETEFELX PRECISA DE LUBRIFICASAO", [], "teteflex_lubrication"),
    ],
)
def test_the_family_named_goes_before_the_one_under_discussion(full, query, families, expected):
    assert full.search(query, "pt", families).passages[0].id == expected


def test_a_gap_is_not_covered_and_cites_nothing(full):
    told = card(full, "How much does an MX45 cost?", "en")
    assert (told.status, told.citations) == ("not_covered", [])
    assert "no price" in told.headline


def test_an_answer_cites_its_section(full):
    told = card(full, "de que cor é o mx")
    assert (told.status, told.warnings) == ("answered", [])
    assert "laranja" in told.headline
    assert told.citations[0].source == "mx-cubo-cheio"


def test_two_questions_in_a_message_get_two_answers(full):
    told = card(full, "Qual a cor do MX? E a faixa de temperatura?")
    shown = " ".join([told.headline, *told.lines])
    assert "laranja" in shown
    assert "80 °C" in shown


@pytest.fixture
def with_file(full, write):
    def ingest(name, text):
        (outcome,) = full.ingest([write(name, text)])
        return outcome

    yield ingest
    for document in full.documents():
        full.remove(document.name)


def test_an_operators_document_fills_a_gap_and_leaves_the_notes_their_answers(full, with_file):
    with_file("plano.md", "# Lubrificação\n\nRelubrifique os acoplamentos AEE a cada 4000 horas.")
    assert "4000 horas" in card(full, "De quanto em quanto tempo relubrificar o AEE?").headline
    assert "NLGI 00" in card(full, "Qual graxa usar no AEE?").headline


def test_a_manual_answers_for_its_own_model_only(full, with_file):
    with_file(
        "vx.txt", "VORTEX VX-90 MANUAL\n\nGrease it every 18 months.\n\nTighten the cover bolts to 22 Nm."
    )
    assert "18 months" in card(full, "How often do I grease the VX90?", "en").headline
    assert card(full, "How often do I grease the VX-70?", "en").status == "not_covered"


def test_a_copy_of_a_catalog_does_not_override_its_corrections(full, with_file):
    rows = [
        " ".join(f"{cell:g}" for cell in row.cells.values() if isinstance(cell, float))
        for table in tables().values()
        if table.source == "acoplast-gtd"
        for row in table.rows
    ]
    misprint = "No exemplo de seleção do GTD, o acoplamento selecionado é o GTA 814."
    outcome = with_file("copia.txt", "\n\n".join([*rows, "EXEMPLO", misprint]))
    assert "copy of acoplast-gtd" in outcome.warnings[0]
    passages = full.search(misprint, "pt", limit=20).passages
    assert "GTD 818" in passages[0].text
    assert not [each for each in passages if misprint in each.text]
