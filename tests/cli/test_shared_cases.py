import json

import pytest

from tests.needs import ROOT

CASES = ROOT.parent / "shared" / "cases"
pytestmark = pytest.mark.skipif(not CASES.exists(), reason="the shared cases are not beside this checkout")


def test_tables_give_their_answers(command):
    answers = json.loads((CASES / "tables" / "answers.json").read_text(encoding="utf-8"))
    files = [file for file in (CASES / "tables").iterdir() if file.name != "answers.json"]
    assert len(files) > len(answers["refused_naming"])
    for file in files:
        run = command("solve", file, *answers["options"].split(), "--format", "json")
        if words := answers["refused_naming"].get(file.name):
            assert (run.status, run.out) == (2, ""), file.name
            assert all(word in run.err for word in words), run.err
        else:
            assert run.status == 0, run.err
            shares = [
                {key: share[key] for key in ("person", "room", "rent")} for share in json.loads(run.out)["shares"]
            ]
            assert shares == answers["all_others"], file.name


@pytest.mark.slow
def test_houses_give_their_answers(solve):
    cases = json.loads((CASES / "houses.json").read_text(encoding="utf-8"))
    assert cases
    for case in cases:
        run = solve(case["request"], "--format", "json")
        assert run.status == 0, (case["name"], run.err)
        assert json.loads(run.out)["shares"] == case["shares"], case["name"]


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["more-tables", "doubtful-tables"])
def test_more_tables_give_their_split_or_a_refusal_that_names_the_cause(command, folder):
    cases = json.loads((CASES / folder / "answers.json").read_text(encoding="utf-8"))
    assert cases
    for case in cases:
        run = command("solve", CASES / folder / case["file"], *case["args"], "--format", "json")
        if run.status == 0:
            shares = {share["person"]: [share["room"], share["rent"]] for share in json.loads(run.out)["shares"]}
            assert shares == case["shares"], case["file"]
        else:
            assert (run.status, run.out) == (2, ""), case["file"]
            assert case["or_naming"] and case["or_naming"] in run.err, (case["file"], run.err)
