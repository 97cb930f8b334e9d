import gzip

import pytest
from django.templatetags.static import static

from rentsplit.infra.assets import fingerprint
from tests.needs import ROOT

GZIP = {"Accept-Encoding": "gzip"}


@pytest.fixture
def stylesheet():
    path = next((ROOT / "static").rglob("*.css"))
    return static(path.relative_to(ROOT / "static").as_posix()), path.read_bytes()


def test_static_file_is_compressed_and_cached_for_good(client, stylesheet, db):
    url, content = stylesheet
    response = client.get(url, headers=GZIP)
    assert gzip.decompress(response.getvalue()) == content
    assert "immutable" in response["Cache-Control"]
    assert url.startswith(f"/static/{fingerprint(ROOT / 'static')}/")


def test_byte_range_is_sent_as_it_is(client, stylesheet, db):
    url, content = stylesheet
    assert client.get(url, headers={**GZIP, "Range": "bytes=0-299"}).getvalue() == content[:300]


def test_address_of_another_version_is_never_filled_with_this_one(client, stylesheet):
    response = client.get(stylesheet[0].replace(fingerprint(ROOT / "static"), "0123456789"))
    assert (response.status_code, response["Cache-Control"]) == (404, "no-store")


def test_version_follows_names_and_content_but_not_dates(tmp_path):
    (tmp_path / "js").mkdir()
    module = tmp_path / "js/bid.js"
    module.write_text("one")
    first = fingerprint(tmp_path)
    module.write_text("two")
    second = fingerprint(tmp_path)
    module.write_text("one")
    assert fingerprint(tmp_path) == first
    module.rename(tmp_path / "js/join.js")
    assert len({first, second, fingerprint(tmp_path)}) == 3
