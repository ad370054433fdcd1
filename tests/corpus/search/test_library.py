import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.corpus.ingest.samples import write_pdf
from tests.corpus.search.support import GREASE_QUESTION, PAINT, STOCK, note, texts


def names(library):
    return [document.name for document in library.documents()]


def test_making_a_library_loads_and_writes_nothing(tmp_path):
    code = """
import pathlib, sys
from corpus.search.library import Library
Library(pathlib.Path(sys.argv[1])).close()
assert not {"chromadb", "numpy", "ctranslate2", "pypdf"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", code, tmp_path / "data"], check=True)
    assert not (tmp_path / "data").exists()


@pytest.mark.usefixtures("encoder")
@pytest.mark.parametrize("mode", ["hybrid", "embeddings", "keywords"])
def test_a_note_is_found_in_the_language_asked(library, mode):
    assert texts(library, "which grease for the AEE", "en", mode=mode, limit=1) == [
        "The AEE takes an extreme-pressure grease."
    ]
    assert texts(library, "Who won the world cup?", "en", mode=mode) == []


@pytest.mark.parametrize("query", ["", " ?! ", "de a o", "\udcff \0 ²", "日本語", "9" * 4000])
def test_an_odd_query_finds_nothing(library, query):
    assert library.search(query, "pt").passages == []


@pytest.mark.usefixtures("encoder")
def test_the_index_reports_progress_once_and_follows_the_notes(open_library, few_notes):
    def indexed_while_searching(query):
        progress = []
        library = open_library(report_progress=lambda *report: progress.append(report))
        found = texts(library, query, "en", products=["ac"], mode="embeddings", limit=1)
        library.close()
        return found, bool(progress) and progress[-1][1] == progress[-1][2]

    assert indexed_while_searching("how to change the belts") == (
        ["Loosen the bolts and change the belts."],
        True,
    )
    assert indexed_while_searching("how to change the belts") == (
        ["Loosen the bolts and change the belts."],
        False,
    )
    few_notes["belts"] = note("belts", "ac", ("Garantia", "Um ano."), ("Warranty", "One year."))
    assert indexed_while_searching("warranty") == (["One year."], True)


def test_a_quotation_names_its_file_and_page(library, tmp_path):
    library.ingest([write_pdf(tmp_path / "plano.pdf", [PAINT], [STOCK])])
    best = library.search("ZK-7731", "pt").passages[0]
    assert (best.source, best.section, best.kind, best.text) == ("plano.pdf", "p. 2", "quotation", STOCK)


def test_a_refused_file_does_not_stop_a_folder(library, write):
    write("empty.md", "")
    write(".hidden/secret.md", PAINT)
    write("~$lock.docx", "x")
    folder = write("sub/stock.txt", STOCK).parents[1]
    assert [(each.cause, each.passages) for each in library.ingest([folder])] == [("empty", 0), (None, 1)]
    assert names(library) == ["stock.txt"]


def test_ingesting_again_replaces(library, write):
    library.ingest([write("a.md", STOCK)])
    path = write("a.md", STOCK.replace("7731", "8842"))
    (outcome,) = library.ingest([path, path.parent])
    assert outcome.replaced
    assert names(library) == ["a.md"]
    assert [each.text[-8:] for each in library.search("estoque da P-101", "pt").passages] == ["ZK-8842."]


def test_a_file_gone_bad_leaves_its_earlier_version(library, write):
    library.ingest([write("a.md", STOCK)])
    library.ingest([write("a.md", "")])
    assert library.search("ZK-7731", "pt").passages[0].text == STOCK


def test_two_files_with_one_name_are_both_kept(library, write):
    _, second = library.ingest([write("north/a.md", STOCK), write("south/a.md", PAINT)])
    assert "same file name" in second.warnings[-1]
    assert names(library) == ["a.md", "south/a.md"]


def test_a_passage_in_two_files_is_given_once(library, write):
    library.ingest([write("a.md", STOCK), write("b.md", STOCK)])
    assert len(library.search("ZK-7731", "pt").passages) == 1


def test_a_folder_is_removed_as_it_was_ingested(library, write):
    library.ingest([write("plant/a.md", STOCK).parent, write("plant-2/b.md", PAINT)])
    assert not library.remove("")
    assert library.remove(str(write("plant/a.md", STOCK).parent))
    assert names(library) == ["b.md"]


def test_a_document_is_removed_by_name_or_path(library, write):
    paint = write("b.md", PAINT)
    library.ingest([write("a.md", STOCK), paint])
    assert library.remove("A.md")
    assert not library.remove("a.md")
    assert library.search("ZK-7731", "pt").passages == []
    assert library.remove(str(paint))
    assert names(library) == []


def test_a_data_folder_that_cannot_be_written_is_named(open_library, write):
    path = write("a.md", STOCK)
    library = open_library(path / "data")
    assert library.ingest([path])[0].cause == "not_stored"
    found = library.search(GREASE_QUESTION, "pt")
    assert found.degraded == "index_unavailable"
    assert found.passages[0].id == "grease"


def test_threads_search_while_another_ingests(library, write):
    paths = [write(f"{n}.md", f"{STOCK} Lote {n}.") for n in range(5)]
    with ThreadPoolExecutor(4) as threads:
        ingests = [threads.submit(library.ingest, [path]) for path in paths[:2]]
        searches = [threads.submit(library.search, GREASE_QUESTION, "pt") for _ in range(20)]
        ingests += [threads.submit(library.ingest, [path]) for path in paths[2:]]
    assert {search.result().passages[0].id for search in searches} == {"grease"}
    assert [ingest.result()[0].passages for ingest in ingests] == [1] * 5
    assert len(library.search("ZK-7731", "pt", limit=9).passages) == 5
