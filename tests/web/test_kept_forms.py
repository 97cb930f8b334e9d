"""The helper by which a POST redirects and loses nothing."""

import secrets
import zlib
from datetime import timedelta
from urllib.parse import urldefrag

import pytest
from cryptography.exceptions import InvalidTag
from django.db.models import F
from django.test import RequestFactory

from rentsplit.houses.models import KeptForm
from rentsplit.houses.setup.founding import delete_house
from rentsplit.houses.tokens import cipher
from rentsplit.infra.throttle import Throttled
from rentsplit.ops.upkeep import sweep_once
from rentsplit.web.forms import kept
from rentsplit.web.forms.fields import Form

pytestmark = pytest.mark.django_db(transaction=True)


def request(url, browser="a"):
    return RequestFactory().get(url, CSRF_COOKIE=browser * 32)


def keep(url="/page/", typed=None, **options):
    return urldefrag(kept.keep(request(url), Form(typed or {"name": "Ana"}), **options).url).url


def test_text_order_errors_and_notes_come_back():
    form = Form({"z": "\x00é", "a": "1", "csrfmiddlewaretoken": "x"})
    form.complain("a", "Too small.")
    found = kept.recall(request(urldefrag(kept.keep(request("/page/"), form, step="review").url).url))
    assert list(found.typed.items()) == [("z", "\x00é"), ("a", "1")]
    assert (found.errors, found.notes) == ({"a": ["Too small."]}, {"step": "review"})


def test_it_opens_in_no_other_browser_and_at_no_other_address():
    url = keep()
    assert kept.recall(request(url))
    assert kept.recall(request(url, browser="b")) is None
    assert kept.recall(request("/page/", browser="b"), latest=True) is None
    assert kept.recall(RequestFactory().get(url)) is None
    assert kept.recall(request(url.replace("/page/", "/other/"))) is None


def test_a_form_replaces_itself_and_the_bare_address_starts_another():
    first = keep()
    assert keep(first, {"name": "Ben"}) == first
    keep(typed={"name": "Cy"})
    assert kept.recall(request(first)).typed == {"name": "Ben"}
    assert kept.recall(request("/page/"), latest=True).typed == {"name": "Cy"}
    assert kept.recall(request("/page/")) is None


def test_it_is_gone_after_an_hour_and_the_sweep_deletes_it():
    old = keep()
    KeptForm.objects.update(at=F("at") - timedelta(minutes=61))
    recent = keep()
    assert kept.recall(request(old)) is None
    assert b"is gone" in kept.page(request(old), "partials/kept.html", {}, None).content
    sweep_once()
    assert KeptForm.objects.count() == 1
    assert kept.recall(request(recent))


def test_it_is_deleted_with_its_house(home):
    keep(house=home.state.house)
    delete_house(home.state.house)
    assert not KeptForm.objects.exists()


def test_a_large_form_counts_several_times_towards_the_limit(rate_limit):
    rate_limit("keep", 3)
    keep()
    with pytest.raises(Throttled):
        keep(typed={"table": secrets.token_hex(100_000)})
    assert KeptForm.objects.count() == 1


def test_the_database_alone_cannot_read_it():
    keep(typed={"people.0.weight": "31415"})
    row = KeptForm.objects.get()
    with pytest.raises(zlib.error):
        zlib.decompress(row.packed)
    with pytest.raises(InvalidTag):
        cipher(row.owner).decrypt(bytes(row.packed[:12]), bytes(row.packed[12:]), None)
    assert b"31415" not in bytes(row.packed)
