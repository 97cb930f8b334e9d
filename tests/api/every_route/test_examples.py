"""The examples in the OpenAPI document are real exchanges. To record them again, set RECORD_API_EXAMPLES=1."""

import json
import os
import re
from datetime import date

import pytest
from django.db.models import F

from rentsplit.api.schema import EXAMPLES, document, operations
from rentsplit.houses.models import House, Member, Proposal, Round
from rentsplit.houses.models.timeline import WAIT
from tests.cast import code_for

from ..cast import API, MOMENT, named

SITE = "https://rent.example.org"
HOUSE = {"name": "Elm Street", "rent": "1000.00", "rooms": named(["Attic", "Garden"]), "people": named(["Ana", "Ben"])}
PEOPLE = [{"name": "Ana", "bids": ["700", "300"]}, {"name": "Ben", "bids": ["600", "400"]}]
PROBLEM = {"rent": "1000.00", "rooms": HOUSE["rooms"], "people": PEOPLE}
EVEN = [{"person": "Ana", "room": "Attic", "rent": "500"}, {"person": "Ben", "room": "Garden", "rent": "500"}]
ADJUSTED = {"shares": [{"person": "Ana", "rent": "625"}, {"person": "Ben", "rent": "375"}]}
STAND_INS = {
    "id": "h7Kq2VxN9cRt4LmW8bZd3F",
    "organiser_token": "oP5sY1gJ6uEa0TnC4iHw9X",
    "join_token": "jD3fM8kB2vQr7ZyL5eUx1S",
    "code": "K7M-2QX-9RD",
    "house": "h7Kq2VxN9cRt4LmW8bZd3F",
    "invitation": "iN4vT8cL2yKe6WqA0sZm5G",
    "token": "pW6tG0nA4hXc9RiK2oVb7E",
}
# These describe the API or list what other modules hold, so an example would only repeat them; or they draw.
WITHOUT_ANSWER = {"read_schema", "list_examples", "list_rules", "export_picture", "draw_bank_code", "export_due_days"}


class Recorder:
    def __init__(self, api):
        self.api = api
        self.routes = {found["operationId"]: (method.upper(), path) for method, path, found in operations(document())}
        self.path = {}
        self.examples = {}

    def __call__(self, name, body=None, token=None, query=""):
        method, path = self.routes[name]
        response = self.api.send(method, path.removeprefix(API).format(**self.path) + query, body, token)
        assert response.status_code < 300, response.content
        is_json = response.get("Content-Type") == "application/json"
        answer = response.json() if is_json else response.content.decode("utf-8-sig")
        example = {"status": response.status_code}
        if body is not None:
            example["request"] = body
        if answer and name not in WITHOUT_ANSWER:
            example["answer"] = answer
        self.examples.setdefault(name, example)
        return answer

    def steadied(self):
        """The examples, with what changes from run to run replaced."""
        secrets = {}

        def steady(data):
            for key in STAND_INS.keys() & data.keys():
                if isinstance(data[key], str) and not data[key].isdigit():
                    secrets[data[key]] = STAND_INS[key]
            return data | {
                key: 1 for key in ("id", "split", "last", "proposal", "shown") if isinstance(data.get(key), int)
            }

        def numbered(data):
            if isinstance(data, list):
                rows = [numbered(row) for row in data]
                return [
                    {**r, "id": n} if isinstance(r, dict) and r.get("id") == 1 else r for n, r in enumerate(rows, 1)
                ]
            return steady({key: numbered(item) for key, item in data.items()}) if isinstance(data, dict) else data

        text = MOMENT.sub("2026-09-01T18:30:00Z", json.dumps(numbered(self.examples), indent=1, ensure_ascii=False))
        for secret, stand_in in secrets.items():
            text = text.replace(secret, stand_in)
        return text + "\n"


def play(call, make_overdue):
    for name in ("read_index", "read_schema", "list_rules", "list_examples"):
        call(name)
    call("solve_open", PROBLEM | {"people": [PEOPLE[0], {"name": "Ben"}]})
    sized = [{"name": "Attic", "size": 18, "adjust": 10}, {"name": "Garden", "size": 12}]
    living = [{"name": "Ana", "room": "Attic"}, {"name": "Ben", "room": "Garden"}]
    call("solve_by_size", PROBLEM | {"home_size": 60, "rooms": sized, "people": living})
    for name in ("solve", "solve_with_open_books", "solve_to_csv", "save_as_house"):
        call(name, PROBLEM)
    flats = [{"name": name, "rent": rent, "rooms": HOUSE["rooms"]} for name, rent in (("Elm", 1000), ("Oak", 900))]
    call(
        "solve_shortlist",
        {"flats": flats, "people": [{"name": "Ana", "worth": [100, 0]}, {"name": "Ben", "worth": [0, 40]}]},
    )
    call("check_split", {**PROBLEM, "shares": EVEN})
    call("read_table", {"table": ";Attic;Garden\nAna;700,50;299,50\nBen;600;400", "currency": "EUR"})

    made = call("create_house", HOUSE)
    call.path["id"], organiser, join = made["id"], made["organiser_token"], made["join_token"]
    call("replace_house", {**HOUSE, "round_to": "5"}, organiser)
    call("edit_house", {"round_to": None}, organiser)
    ana, ben = (call("claim_seat", {"person": name}, join)["token"] for name in ("Ana", "Ben"))
    call("identify_token", token=join)
    call("leave_email", {"email": "ana@example.org"}, ana)
    call("confirm_email", {"code": code_for("ana@example.org", name="Ana")}, ana)
    call.examples["confirm_email"]["request"]["code"] = "407193"
    call("read_email", token=ana)
    call("forget_email", token=ana)
    call("guide_bid", {"choices": [0, 1]}, ana)
    call("keep_draft", {"bids": ["800", None]}, ana)
    call("read_draft", token=ana)
    call("discard_draft", token=ana)
    call("preview_bid", {"bids": ["800", "400"]}, ana)
    call("place_bid", {"bids": ["700", "300"], "budget": "750"}, ana)
    call("read_bid", token=ana)
    call("read_house")
    call("read_events")
    call("read_reminder", token=ana)
    call("manage_house", token=organiser)
    with make_overdue():
        call("place_bid", {"bids": ["600", "400"]}, ben)
    for name in ("retry_solving", "read_result", "export_csv", "export_json", "export_picture"):
        call(name)
    call("explain_share", token=ana)
    call("read_past", token=ana)
    call("agree", {}, ana)
    call("read_agreement")

    call("open_bid", {"opened": True}, ana)
    call("read_openness", token=ben)
    call("open_bid", {"opened": True}, ben)
    call("read_open_books", token=ana)

    call("preview_proposal", ADJUSTED, ana)
    call.path["proposal"] = call("propose_shares", ADJUSTED, ana)["id"]
    call("read_proposal", token=ben)
    call("answer_proposal", {"accept": True}, ben)
    call.path["proposal"] = call("propose_new_rent", {"rent": "1100"}, organiser)["id"]
    call("withdraw_proposal", token=organiser)
    call.path["proposal"] = call("propose_new_rent", {"rent": "1100"}, organiser)["id"]
    Proposal.objects.update(created_at=F("created_at") - WAIT)
    call("impose_proposal", token=organiser)
    call("open_round", token=organiser)
    for token in (ana, ben):
        call("place_bid", {"bids": ["600", "500"], "budget": "500"}, token)
    call.path["proposal"] = call("read_proposal", token=ben)["id"]
    call("answer_proposal", {"accept": False}, ben)
    call("propose_closest_again", token=ana)
    staying = [{"name": "Ana", "room": "Garden"}, {"name": "Ben", "room": "Attic"}]
    call("edit_house", {"people": staying, "restart": True}, organiser)
    for token, bids in ((ana, ["700", "400"]), (ben, ["600", "500"])):
        call("place_bid", {"bids": bids}, token)
    call.path["proposal"] = call("read_proposal", token=ben)["id"]
    for token in (ana, ben):
        call("answer_proposal", {"accept": True}, token)
    call("propose_swap", token=ana)
    call("reset_seat", {"person": "Ben"}, organiser)
    call("open_round", token=organiser)
    call("cancel_round", token=organiser)
    call("read_history")
    call("delete_house", token=organiser)
    play_without_every_bid(call, sized, living)


def play_without_every_bid(call, sized, living):
    made = call("create_house", HOUSE | {"rooms": sized, "people": [{"name": "Ana"}, {"vacant": True}]})
    call.path["id"], organiser = made["id"], made["organiser_token"]
    call("name_newcomer", {"place": "New housemate", "name": "Ben"}, organiser)
    ana, ben = (call("claim_seat", {"person": name}, made["join_token"])["token"] for name in ("Ana", "Ben"))
    call("read_rents_by_size")
    call("take_rents_by_size", {"rooms": [{"person": one["name"], "room": one["room"]} for one in living]}, organiser)
    for last_step in (("pick_room", {"room": "Attic"}, ben), ("close_choice", None, organiser)):
        call("open_round", token=organiser)
        call("place_bid", {"bids": ["700", "300"]}, ana)
        if last_step[0] == "pick_room":
            call("mail_reminder", token=ana)
        call("read_going_ahead", token=ana)
        call("answer_going_ahead", {"accept": True, "without": ["Ben"]}, ana)
        call(*last_step)
    three = {"people": named(["Ana", "Ben", "Cy"]), "rooms": named(["Attic", "Garden", "Box"]), "restart": True}
    call("edit_house", three, organiser)
    for token in (ana, ben):
        call("place_bid", {"bids": ["400", "300", "300"]}, token)
    call("answer_going_ahead", {"accept": True}, ana)
    Round.objects.update(ahead_since=F("ahead_since") - WAIT)
    call("stop_waiting", token=ana)
    play_over_time(call)
    play_with_links(call)
    play_looking(call)
    play_with_money(call)


def play_looking(call):
    elm, oak = ({"name": name, "rent": rent, "rooms": HOUSE["rooms"]} for name, rent in (("Elm", 1000), ("Oak", 900)))
    made = call("create_shortlist", {"flats": [elm], "people": HOUSE["people"][:1]})
    call.path |= {"id": made["id"], "flat": 2}
    call("replace_people", {"people": HOUSE["people"]}, made["organiser_token"])
    tokens = [call("claim_seat", {"person": name}, made["join_token"])["token"] for name in ("Ana", "Ben")]
    call("add_flat", oak | {"link": "https://example.org/oak"}, tokens[1])
    for token, worth in zip(tokens, (100, -40), strict=True):
        call("send_answers", {"answers": [{"flat": 1, "worth": worth}, {"flat": 2, "worth": 0}]}, token)
    call("read_shortlist")
    call("read_answers", token=tokens[1])
    call("drop_flat", {"gone": True}, tokens[1])
    call.path["flat"] = 1
    call("take_flat", token=made["organiser_token"])


def play_with_money(call):
    living = [{"name": "Ana", "room": "Attic", "rent": "600"}, {"name": "Ben", "room": "Garden", "rent": "400"}]
    terms = {"people": living, "currency": "EUR", "first_day": "2026-08-01", "deposit": "2000"}
    made = call("create_house", HOUSE | terms)
    call.path["id"], organiser = made["id"], made["organiser_token"]
    ana, ben = (call("claim_seat", {"person": name}, made["join_token"])["token"] for name in ("Ana", "Ben"))
    bill = {"name": "Electricity", "amount": "90", "first_day": "2026-08-01", "last_day": "2026-08-31", "by": "use"}
    call.path["entry"] = call("add_expense", bill, ana)["id"]
    call("edit_expense", bill | {"amount": "96"}, ana)
    call("read_entry", token=ben)
    call("remove_entry", token=ana)
    call("undo_entry", {"revision": 3}, ana)
    call.path["entry"] = call("add_payment", {"from": "Ben", "to": "Ana", "amount": "20"}, ben)["id"]
    call("edit_payment", {"from": "Ben", "to": "Ana", "amount": "30"}, ben)
    call("save_pay_details", {"iban": "DE89 3704 0044 0532 0130 00", "holder": "Ana Silva"}, ana)
    for name in ("list_entries", "export_entries", "read_balances", "read_pay_details"):
        call(name, token=ben)
    call("draw_bank_code", token=ben, query="?to=Ana&amount=18")
    Member.objects.filter(house__public_id=made["id"]).update(email="ben@example.org")
    call("remind_to_pay", {"person": "Ben"}, ana)
    call("enter_deposit", {"returned": "2000"}, organiser)
    call("tick_deposit", {"to": "Ana", "paid": True}, ana)
    export = "Date,Description,Category,Cost,Currency,Ana Silva,Di\n2026-07-14,Gas,General,60.00,EUR,30.00,-30.00"
    call("import_export", {"text": export, "leavers": ["Di"]}, organiser)


def play_with_links(call):
    made = call("create_house", HOUSE)
    call.path["id"], join = made["id"], made["join_token"]
    ana, ben = (call("claim_seat", {"person": name}, join)["token"] for name in ("Ana", "Ben"))
    call("use_code", {"code": call("make_code", token=ana)["code"]})
    call("mail_code", {"email": "ana@example.org"}, join)
    call("hand_over", {"pin": "2580"}, call("replace_token", token=ana)["token"])
    ana, organiser = call("use_pin", {"person": "Ana", "pin": "2580"}, join)["token"], made["organiser_token"]
    call("give_up_name", token=ben)
    ben = call("accept_invitation", {"invitation": call("invite", {"person": "Ben"}, organiser)["invitation"]})["token"]
    call("claim_as_organiser", {"person": "Ana", "token": ana}, organiser)
    call("read_organiser")
    call.path["motion"] = call("appoint", {"person": "Ben"}, ben)["id"]
    call("list_motions", token=ana)
    call("answer_motion", {"accept": True}, ana)
    call("withdraw_motion", token=ben)
    call("replace_shared_link", {"link": "result"}, organiser)
    call("hand_on", {"person": "Ben"}, ana)


def play_over_time(call):
    terms = {"first_day": "2100-01-01", "deposit": "2000", "bills": [{"name": "Internet", "amount": "30"}]}
    made = call("create_house", {**HOUSE, **terms})
    call.path["id"], organiser = made["id"], made["organiser_token"]
    ana, ben = (call("claim_seat", {"person": name}, made["join_token"])["token"] for name in ("Ana", "Ben"))
    for token, person in zip((ana, ben), PEOPLE, strict=True):
        call("place_bid", {"bids": person["bids"]}, token)
    leave = {"kind": "leave", "person": "Ben", "last_day": "2100-01-10"}
    call("preview_change", leave, organiser)
    call("make_change", leave, organiser)
    for name in ("read_statement", "export_statement", "export_due_days", "read_timeline", "read_deposit"):
        call(name, token=ana)
    call.path["change"] = call("take_room", {"room": "Garden", "first_day": "2100-02-01"}, ana)["id"]
    call("preview_taking_back", token=organiser)
    call("take_back_change", token=organiser)
    call("enter_deposit", {"returned": "1800", "deductions": [{"amount": "50", "person": "Ben"}]}, organiser)
    call("divide_furniture", {"extras": named(["Sofa"])}, organiser)


def unworded(text):
    """The data without its sentences, which may be reworded freely."""
    return json.loads(re.sub(r'"[A-Z][^"\n]* [^"\n]*\."', '"…"', text))


@pytest.mark.slow
def test_every_operation_has_an_example_that_is_what_it_really_answers(
    api, settings, mail_links, failing_solver, monkeypatch
):
    settings.PUBLIC_URL = SITE
    monkeypatch.setattr(House, "today", date(2026, 9, 1))
    call = Recorder(api)
    play(call, failing_solver)
    assert call.examples.keys() == call.routes.keys()
    if os.environ.get("RECORD_API_EXAMPLES"):
        EXAMPLES.write_text(call.steadied(), encoding="utf-8")
    assert unworded(EXAMPLES.read_text(encoding="utf-8")) == unworded(call.steadied()), __doc__
