from django.urls import include, path

from rentsplit.ops.health import healthz
from rentsplit.responses import errors

urlpatterns = [
    path("api/v1/", include("rentsplit.api.urls")),
    path("healthz", healthz),
    path("", include("rentsplit.web.urls")),
]

handler400 = errors.handler(400)
handler403 = errors.handler(403)
handler404 = errors.handler(404)
handler500 = errors.handler(500)
