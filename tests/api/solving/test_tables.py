import base64

import pytest

pytestmark = pytest.mark.django_db
DOUBTFUL = {"table": "Rent: 900\nName,Loft,Nook,Tulot\nMia,600,400,3100\nSam,500,500,2900"}


def test_a_doubtful_table_is_refused_previewed_and_settled(api):
    assert "column D (Tulot)" in api.expect(400, "POST", "calculator/table/", DOUBTFUL)["errors"]["table"][0]

    preview = api.expect(200, "POST", "calculator/table/", {**DOUBTFUL, "preview": True})
    reading = preview["reading"]
    assert (preview["problem"], list(preview["errors"])) == (None, ["table"])
    assert (reading["rent"], reading["rent_source"]) == ("900.00", "stated")
    (doubt,) = [column for column in reading["columns"] if column["doubt"]]

    chosen = {"columns": [{"key": doubt["key"], "role": "budget"}], "rows": [{"key": "Sam", "role": "ignore"}]}
    table = api.expect(200, "POST", "calculator/table/", {**DOUBTFUL, **chosen})
    assert [(one["name"], one["budget"]) for one in table["problem"]["people"]] == [("Mia", "3100.00")]
    assert [column["role"] for column in table["reading"]["columns"]] == ["names", "room", "room", "budget"]


@pytest.mark.parametrize(
    "table",
    [
        "Rent,1000\nName,Loft,Twin (sleeps 2)\nMia,600,200\nSam,500,250",
        "Rent,1000\nName,Loft,Nook\nMia,60,40\nSam,50,50",
        "Rent,1000\n,Mia,Sam\nRoom 1,600,500\nRoom 2,400,500",
        "Rent,400\nName,Loft,Nook\nMia,600,400\nSam,500,500",
    ],
)
def test_each_answer_of_a_preview_settles_its_question(api, table):
    preview = api.expect(200, "POST", "calculator/table/", {"table": table, "preview": True})
    (question,) = preview["reading"]["questions"]
    assert (preview["problem"], len(question["answers"]) > 1) == (None, True)
    for answer in question["answers"]:
        assert api.expect(200, "POST", "calculator/table/", {"table": table, **answer})["problem"]


def test_an_encoding_can_be_named(api):
    body = {"file": base64.b64encode("Name,Loft\nОля,600".encode("koi8-r")).decode(), "encoding": "koi8-r"}
    assert api.expect(200, "POST", "calculator/table/", body)["problem"]["people"][0]["name"] == "Оля"
    assert "encoding" in api.expect(400, "POST", "calculator/table/", {**body, "encoding": "zip"})["errors"]


def test_percentages_are_of_the_rent_less_its_common_part(api):
    body = {"table": "Name,Loft,Nook\nMia,60,40\nSam,50,50", "rent": "1200", "common_rent": "200", "percent": True}
    problem = api.expect(200, "POST", "calculator/table/", body)["problem"]
    assert (problem["people"][0]["bids"], problem["common_rent"]) == (["600.00", "400.00"], "200.00")
