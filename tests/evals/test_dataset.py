import pytest

from evals.dataset import CaseFileError, load_cases

GOOD = '{"id": "a", "kind": "prose", "language": "pt", "turns": ["Lubrificação?"], "expect": {}}'


def test_every_built_in_file_loads():
    assert {"technician.jsonl", "field-reports.jsonl"} <= {case.file for case in load_cases()}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_usual_encoding_loads(tmp_path, encoding):
    (tmp_path / "mine.jsonl").write_text(f"{GOOD}\r\n\r\n", encoding)
    assert [case.turns for case in load_cases([tmp_path / "mine.jsonl"])] == [["Lubrificação?"]]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{broken", "Invalid JSON"),
        (GOOD, "used twice"),
        (GOOD.replace("{}", '{"number": [1]}'), "expect: number"),
        (GOOD.replace("{}", '{"says": ["("]}'), "regular expression"),
        (GOOD.replace('"pt"', '"es"'), "language"),
    ],
)
def test_a_bad_case_is_named_by_file_and_line(tmp_path, line, cause):
    (tmp_path / "mine.jsonl").write_text(f"{GOOD}\n\n{line}", "utf-8")
    with pytest.raises(CaseFileError, match=f"mine.jsonl, line 3: .*{cause}"):
        load_cases([tmp_path / "mine.jsonl"])


def test_a_missing_or_empty_file_is_refused(tmp_path):
    with pytest.raises(CaseFileError, match="No such file"):
        load_cases([tmp_path / "mine.jsonl"])
    (tmp_path / "mine.jsonl").touch()
    with pytest.raises(CaseFileError, match="no cases"):
        load_cases([tmp_path / "mine.jsonl"])
