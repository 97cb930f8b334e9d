"""QR codes."""

from io import BytesIO

import segno
from django.http import HttpRequest
from markupsafe import Markup

from rentsplit.houses.access import links
from rentsplit.houses.access.owners import shown_code
from rentsplit.houses.models import Owner
from rentsplit.responses.context import absolute


def as_file(url: str) -> bytes:
    picture = BytesIO()
    _code(url).save(picture, kind="svg", light="#fff", omitsize=True)
    return picture.getvalue()


def code_context(request: HttpRequest, owner: Owner, token: str) -> dict[str, object]:
    """For ``access/code.html``. The picture is inline, so it cannot differ from the code beside it."""
    if (code := shown_code(owner, token)) is None:
        return {}
    url = absolute(request, links.code(code))
    picture = _code(url).svg_inline(light="#fff", omitsize=True, svgclass="qr")
    return {"code": code, "code_url": url, "code_picture": Markup(picture)}


def _code(url: str) -> segno.QRCode:
    # Any mask makes a valid code, and trying all eight takes most of the time.
    return segno.make_qr(url, error="M", mask=2)
