"""What a phone needs to put us on its home screen."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.templatetags.static import static
from django.urls import reverse

from .visitors import READ, allow


@allow(READ)
def manifest(request: HttpRequest) -> HttpResponse:
    """It is the same on every page and starts at the front, because Android sends its addresses to a server."""
    icons = [
        {"src": static(f"img/icon-{size}.png"), "sizes": f"{size}x{size}", "type": "image/png", "purpose": purpose}
        for size in (192, 512)
        for purpose in ("any", "maskable")
    ]
    colours = dict.fromkeys(("background_color", "theme_color"), "#faf8f4")
    addresses = dict.fromkeys(("id", "start_url", "scope"), reverse("home"))
    body = {"name": "rentsplit", "display": "standalone", "icons": icons, **colours, **addresses}
    return JsonResponse(body, content_type="application/manifest+json")
