import os
import unicodedata
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.ingest.blocks import Block
from corpus.ingest.documents import Refused
from corpus.ingest.reading import read_document
from corpus.ingest.splitting import passages
from tests.corpus.ingest.samples import SCANNED_PAGE, write_docx, write_pdf

MANUAL = "# Lubrificação\n\nA inspeção é feita a 40 °C, com a proteção já retirada.\n"


def excerpts(path, data=None):
    if data is not None:
        path.write_bytes(data.encode() if isinstance(data, str) else data)
    return [(excerpt.place, excerpt.text) for excerpt in read_document(path)[0].excerpts]


def refusal(path):
    with pytest.raises(Refused) as refused:
        read_document(path)
    return refused.value.cause


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"],
)
def test_encoding_and_line_ends_make_no_difference(tmp_path, encoding, newline):
    assert excerpts(tmp_path / "a.MD", MANUAL.replace("\n", newline).encode(encoding)) == [
        ("Lubrificação", "A inspeção é feita a 40 °C, com a proteção já retirada.")
    ]


def test_decomposed_accents_and_ligatures_are_plain_letters(tmp_path):
    text = unicodedata.normalize("NFD", "Lubri\ufb01cação\u200b")
    assert excerpts(tmp_path / "a.txt", text) == [("", "Lubrificação")]


def test_windows_punctuation_survives(tmp_path):
    assert excerpts(tmp_path / "a.txt", "Don’t—ever".encode("cp1252")) == [("", "Don’t—ever")]


def test_markdown_loses_its_markup_and_keeps_its_lists(tmp_path):
    text = "---\nauthor: x\n---\n# Pump\n## Steps\nDo **this**, as [shown](a.png):\n\n1. Stop\n2. Lock\n"
    assert excerpts(tmp_path / "a.md", text) == [("Steps", "Do this, as shown:\n1. Stop\n2. Lock")]


def test_a_heading_with_nothing_under_it_is_not_lost(tmp_path):
    text = "# Pump\n## Never run dry\n## Oil\nISO 68\n"
    assert excerpts(tmp_path / "a.md", text) == [("Pump", "Never run dry"), ("Oil", "ISO 68")]


def test_capitals_make_a_heading_only_above_ordinary_text(tmp_path):
    assert excerpts(tmp_path / "a.txt", "2. MONTAGEM\nLimpe o eixo.") == [("2. MONTAGEM", "Limpe o eixo.")]
    assert excerpts(tmp_path / "b.txt", "DESLIGUE\nLIMPE O EIXO") == [("", "DESLIGUE\nLIMPE O EIXO")]


def test_word_rows_carry_their_column_names(tmp_path):
    rows = [("Tag", "Graxa", "Horas"), ("P-1", "EP 2", "500")]
    path = write_docx(tmp_path / "a.docx", "Plano", "Siga a tabela:", rows)
    assert excerpts(path) == [("Plano", "Siga a tabela:\nTag: P-1; Graxa: EP 2; Horas: 500")]


def test_pdf_passages_know_their_page_and_mend_broken_words(tmp_path):
    path = write_pdf(tmp_path / "a.pdf", ["Capa"], ["Faça a lubri-", "ficação do cubo."])
    assert excerpts(path) == [("p. 1", "Capa"), ("p. 2", "Faça a lubrificação do cubo.")]


def test_a_pdf_that_only_forbids_editing_is_read(tmp_path):
    path = write_pdf(tmp_path / "a.pdf", ["Aberto"], user_password="", owner_password="x")
    assert excerpts(path) == [("p. 1", "Aberto")]


def test_scanned_pages_among_others_are_named(tmp_path):
    document, warnings = read_document(write_pdf(tmp_path / "a.pdf", ["Texto"], SCANNED_PAGE))
    assert document.passages == 1
    assert warnings[0].endswith("left out: 2.")


@pytest.mark.parametrize(
    ("page", "options", "cause"),
    [
        (SCANNED_PAGE, {}, "scanned"),
        (["Segredo"], {"user_password": "x"}, "encrypted"),
        ([], {}, "empty"),
        (b" " * 11 * 2**20, {}, "oversized"),
    ],
    ids=["scanned", "encrypted", "empty", "oversized"],
)
def test_a_pdf_is_refused_with_its_cause(tmp_path, page, options, cause):
    assert refusal(write_pdf(tmp_path / "a.pdf", page, **options)) == cause


OFFICE_CONTAINER = bytes.fromhex("d0cf11e0a1b11ae1")
BAD_FILES = {
    "nothing.pdf": (b"", "empty"),
    "blank.md": (b"\xef\xbb\xbf \n---\n", "empty"),
    "binary.txt": (bytes(range(256)), "unreadable"),
    "cut.txt": ("texto".encode("utf-16")[:-1], "unreadable"),
    "fake.pdf": (b"not a PDF", "unreadable"),
    "fake.docx": (b"not a zip", "unreadable"),
    "locked.docx": (OFFICE_CONTAINER + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    "renamed.docx": (OFFICE_CONTAINER, "unsupported"),
    "sheet.xlsx": (b"x", "unsupported"),
    "long.txt": (b"word " * 400_001, "oversized"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, name):
    data, cause = BAD_FILES[name]
    (tmp_path / name).write_bytes(data)
    assert refusal(tmp_path / name) == cause


def test_what_is_no_file_is_refused(tmp_path):
    assert refusal(tmp_path / "absent.pdf") == "missing"
    assert refusal(tmp_path) == "empty"


def test_a_huge_file_is_refused(tmp_path):
    path = tmp_path / "a.pdf"
    path.touch()
    os.truncate(path, 51 * 2**20)
    assert refusal(path) == "oversized"


def test_a_zip_bomb_is_refused(tmp_path):
    path = tmp_path / "a.docx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("word/document.xml", bytes(41 * 2**20))
    assert refusal(path) == "oversized"


@settings(derandomize=True, max_examples=50, deadline=None)
@given(
    st.lists(
        st.tuples(st.sampled_from(["Um dois. ", "a", "x; ", "- Item: "]), st.integers(1, 900)), max_size=6
    )
)
def test_passages_are_short_and_lose_nothing(repeats):
    texts = [(text * times).strip() for text, times in repeats]
    packed = [passage.text for passage in passages(Block(text, (), None) for text in texts)]
    assert all(len(text) <= 700 for text in packed)
    assert "".join("".join(packed).split()) == "".join("".join(texts).split())


def test_a_pdf_paragraph_ends_at_a_short_last_line_and_keeps_its_heading(tmp_path):
    wide = "O redutor do transportador de cavacos usa óleo mineral, que a equipe de lubrificação deve"
    last = "trocar a cada seis meses, sempre com a máquina ainda quente."
    stock = "O elemento elástico da bomba fica na prateleira do almoxarifado."
    document, _ = read_document(write_pdf(tmp_path / "a.pdf", [wide, last, "Sobressalentes", stock]))
    assert [each.text for each in document.excerpts] == [f"{wide} {last}", f"Sobressalentes\n{stock}"]
