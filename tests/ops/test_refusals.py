import pytest
from django.db import InterfaceError, OperationalError
from django.http import HttpResponse
from django.urls import path

from rentsplit import urls as site
from rentsplit.infra.throttle import Throttled

pytestmark = pytest.mark.urls(__name__)

TROUBLES = {"throttled": Throttled(42), "down": OperationalError("down"), "closed": InterfaceError("closed")}


def view(request, trouble=None):
    if trouble:
        raise TROUBLES[trouble]
    return HttpResponse(str(len(request.POST)))


urlpatterns = [path("form/", view), path("page/<trouble>/", view), path("api/v1/<trouble>/", view), *site.urlpatterns]


def post_form(client, body):
    return client.post("/form/", body, content_type="application/x-www-form-urlencoded")


@pytest.mark.parametrize(
    ("trouble", "status", "wait"), [("throttled", 429, "42"), ("down", 503, "5"), ("closed", 503, "5")]
)
@pytest.mark.parametrize(("prefix", "kind"), [("/page", "text/html"), ("/api/v1", "application/json")])
def test_refusal_says_when_to_come_back(trouble, status, wait, prefix, kind, client):
    response = client.get(f"{prefix}/{trouble}/")
    assert (response.status_code, response["Retry-After"]) == (status, wait)
    assert response["Content-Type"].startswith(kind)
    assert response["Cache-Control"] == "no-store"


def test_oversized_body_is_refused_unread(client, settings):
    response = client.post("/api/v1/down/", CONTENT_LENGTH=str(settings.MAX_BODY_BYTES + 1))
    assert (response.status_code, response.json()["code"]) == (413, "too_large")


def test_length_that_is_no_number_is_a_bad_request(client):
    assert client.post("/form/", CONTENT_LENGTH="much").status_code == 400


def test_oversized_form_is_too_large_and_not_a_failed_csrf_check(client, settings):
    client.handler.enforce_csrf_checks = True
    client.cookies["csrftoken"] = "a" * 32
    assert post_form(client, "a=" + "x" * settings.DATA_UPLOAD_MAX_MEMORY_SIZE).status_code == 413


def test_form_may_have_fields_up_to_the_limit_and_no_more(client, settings):
    fields = [f"f{number}=1" for number in range(settings.DATA_UPLOAD_MAX_NUMBER_FIELDS + 1)]
    assert post_form(client, "&".join(fields[1:])).text == str(settings.DATA_UPLOAD_MAX_NUMBER_FIELDS)
    assert post_form(client, "&".join(fields)).status_code == 413
