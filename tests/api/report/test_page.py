import re
from html import unescape

from api.report.page import report_page
from api.report.request import ARGUMENTS, Request
from assistant.wording.speaker import phrases
from tests.api.report.drives import PUMP, amount
from tools.selection.duty import Duty


def report(language="pt", **changes):
    """The page's words, for PUMP with `changes`."""
    arguments = ARGUMENTS["check_coupling" if "coupling" in changes else "select_coupling"]
    page = report_page(Request(arguments.model_validate(PUMP | changes), language))
    return " ".join(unescape(re.sub("<[^>]+>", " ", page.partition("<body>")[2])).split())


def test_a_selection_shows_all_that_a_buyer_needs():
    text = report(families=["aee"])
    for part in (
        "Máquina acionada bomba centrífuga",
        "Eixos 60 mm e 55 mm",
        "F3 máquina acionada Bombas centrífugas Fator F3 1,2",
        "Mt = P × 7020 / n × Ft",
        "Mt = 75 cv × 7.020 / 1.750 rpm × 1,44 = 433,2 N·m",
        "Furo 60 mm (limite 65 mm) 93 % Atende",
        "o AEE 1,0 tem furo máximo de 50 mm",
        "Diâmetro externo A 151 mm",
        "60 mm DIN 6885 18 × 11 mm 7 mm 4,4 mm 64,4 mm N9 / JS9",
        "Catálogo Acionac AEE:",
    ):
        assert part in text


def test_english_has_its_own_words_and_numbers():
    text = report("en", families=["gtd"])
    assert "Calculation report" in text
    assert "Ta = P × 7066.39 / n × Fs, with P in cv" in text


def test_a_comparison_has_a_row_for_each_size_and_a_reason_for_each_family_without_one():
    text = report()
    assert "AEE 1,5 E2 engrenagem 433,2 2.350 442 6.500 65 151 101 9" in text
    assert "Uniflex o maior tamanho transmite só 10 kgf·m" in text


def test_a_failed_check_is_stamped_so_and_names_the_size_that_would_do():
    text = report(coupling={"family": "mx", "size": "45"})
    assert "Não atende Dados de entrada" in text
    assert "Menor tamanho que atende MX60" in text
    assert "dimensões do MX45" in text


def test_a_capacity_approves_nothing():
    text = report(coupling={"family": "aee", "size": "1.5"}, power=None)
    assert "transmite até" in text
    assert "tende Dados de entrada" not in text


def test_where_no_size_fits_there_are_no_dimensions_to_order_by():
    text = report(families=["teteflex"], speed=amount(9000, "rpm"))
    assert "Não atende Dados de entrada" in text
    assert "dimensões" not in text


def test_warnings_are_printed():
    assert re.search("Avisos .*80 cv.* Fontes", report(families=["aee"], absorbed_power=amount(80, "cv")))


def test_another_key_lowers_the_printed_bore_and_gets_no_din_keyway():
    text = report(coupling={"family": "gtd", "size": "604"}, key="other")
    assert "informados) 66,6 mm" in text  # 0.9 × 74
    assert "18 × 11" not in text


def test_keyways_that_cannot_be_given_are_explained():
    assert "não foram informados" in report(shafts=[])
    assert "Montagem cônica" in report(families=["gtd"], hub="taper")
    assert "não extrapolo" in report(families=["aee"], shafts=[amount(600, "mm")])


def test_every_input_has_a_label():
    assert {f"report_input.{name}" for name in Duty.model_fields} <= set(phrases())
