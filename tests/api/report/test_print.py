import random
from io import BytesIO

import pytest
from pypdf import PdfReader

from api.report.page import report_page
from api.report.request import ARGUMENTS, Request
from corpus.families import families
from tests.api.report.drives import DETAILS, PUMP, any_drive
from tests.api.widget.browsing import chromium

A4_POINTS = (595, 842)
FULLEST = [("select_coupling", PUMP | DETAILS | {"families": names}) for names in [[], *zip(families())]]


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        yield browser.new_page()


@pytest.mark.parametrize(("tool", "drive"), FULLEST + [any_drive(random.Random(seed)) for seed in range(12)])
def test_it_prints_on_one_a4_page(page, tool, drive):
    page.set_content(report_page(Request(ARGUMENTS[tool].model_validate(drive), "pt")))
    [printed] = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert (printed.mediabox.width, printed.mediabox.height) == pytest.approx(A4_POINTS, abs=1)
    assert "antes da compra" in printed.extract_text()
