import pytest

from corpus.search.analyser import terms
from corpus.search.names import families_in, without_names
from corpus.search.question import read_question
from corpus.search.spelling import Speller

SPELLER = Speller(["A lubrificação do Oldham e a correia na posição vertical."], "pt")


@pytest.mark.parametrize(
    ("language", "one", "other"),
    [
        ("pt", "engraxar", "lubrificacao"),
        ("pt", "BUJÕES", "bujao"),
        ("en", "colors", "colour"),
        ("en", "lube", "greased"),
    ],
)
def test_synonyms_and_plurals_share_a_term(language, one, other):
    assert terms(one, language) == terms(other, language)


@pytest.mark.parametrize(
    ("language", "one", "other"),
    [
        ("pt", "torque", "torquear"),
        ("pt", "rasgo", "rasgar"),
        ("pt", "espaço", "espaçador"),
        ("en", "service", "servicing"),
        ("en", "rigid", "rigidity"),
    ],
)
def test_unrelated_words_with_one_stem_stay_apart(language, one, other):
    assert terms(one, language) != terms(other, language)


@pytest.mark.parametrize(
    ("text", "found", "topic"),
    [
        ("peso do MX45", {"mx"}, "peso do acoplamento"),
        ("o acoplamento Teteflex D-7 e o AEE E4", {"teteflex", "aee"}, "o acoplamento e o acoplamento E4"),
        ("telefone da Acoplast", {"gtd"}, "telefone da fabricante"),
        ("GTD 826", {"gtd"}, "acoplamento 826"),
        ("motor AC de 10 cv", set(), "motor AC de 10 cv"),
    ],
)
def test_names_are_found_and_taken_out(text, found, topic):
    assert (families_in(text), without_names(text, "pt")) == (found, topic)


def test_a_question_is_put_in_the_notes_words():
    assert (
        SPELLER.respell("Lubrificasao da cinta em pé, posicao") == "lubrificação da correia vertical, posição"
    )


def test_the_story_before_a_question_costs_little_to_lack():
    question = read_question("A caldeira parou. Qual a dureza do Oldham?", "pt", ["mx"], SPELLER)
    story, asked, name = terms("caldeira dureza Oldham", "pt")
    assert question.weights[story].loss < question.weights[asked].loss
    assert (question.focus, question.proper) == ({asked}, {name})
    assert (question.named, question.discussed) == (set(), {"mx"})
