"""The due days as a file."""

from datetime import date, datetime
from itertools import takewhile

import pytest
from dateutil.rrule import rrulestr
from icalendar import Calendar

from rentsplit.tenancy.periods import periods
from tests.timeline.flat import Flat
from tests.web.reader import as_member

HORIZON = date(2030, 12, 31)


def days_in(content):
    """As a calendar would repeat them."""
    days = []
    for event in Calendar.from_ical(content).walk("VEVENT"):
        start = datetime.combine(event["dtstart"].dt, datetime.min.time())
        repeats = rrulestr(event["rrule"].to_ical().decode(), dtstart=start) if "rrule" in event else [start]
        days += takewhile(lambda day: day <= HORIZON, map(datetime.date, repeats))
    return days


@pytest.mark.parametrize(
    ("terms", "events"),
    [
        ({"due_day": 3}, 1),
        ({"first_day": "2027-01-12", "periods_from": "2027-02-01"}, 2),
        ({"period": "fortnight", "last_day": "2030-03-01"}, 1),
        ({"period": "quarter", "last_day": "2027-12-31"}, 1),
        ({"first_day": "2027-01-31"}, None),
        ({"first_day": "2026-06-15", "due_day": 20}, None),
    ],
)
def test_the_file_repeats_exactly_on_the_due_days_to_come(terms, events):
    flat = Flat(**terms)
    content, today = flat.send("get", "due-days.ics").content, flat.house.today
    due = [one.due for one in periods(flat.state.setup, today, HORIZON) if today <= one.due <= HORIZON]
    assert days_in(content) == due
    assert events in (None, content.count(b"BEGIN:VEVENT"))


@pytest.mark.slow
def test_it_ends_with_the_readers_last_day_and_holds_no_secret(today):
    flat = Flat(name="Elm; Street, 5")
    flat.change("leave", person="Cy", last_day="2027-02-10")
    content = as_member(flat, "Cy", "due-days.ics").response.content
    assert days_in(content) == [date(2027, 1, 1), date(2027, 2, 1)]
    assert Calendar.from_ical(content).walk("VEVENT")[0]["summary"] == "Rent is due: Elm; Street, 5"
    assert not any(secret.encode() in content for secret in (flat.tokens["Cy"], flat.house.public_id))
    today("2027-02-05")
    assert "No due day is still to come." in as_member(flat, "Cy", "due-days.ics").text
