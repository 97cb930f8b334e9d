"""/healthz, for Compose and for uptime monitors."""

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from rentsplit.infra.database import storage
from rentsplit.infra.models import Counter


@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 while the database answers, is migrated and has room. Redis is not asked: every page works without it."""
    if storage.is_full():
        return JsonResponse({"status": "disk_full"}, status=503)
    try:
        Counter.objects.exists()
    except Error:
        return JsonResponse({"status": "unavailable"}, status=503)
    return JsonResponse({"status": "ok"})
