from django.urls import include, path

from rentsplit.ops.health import healthz

urlpatterns = [
    path("api/v1/", include("rentsplit.api.urls")),
    path("healthz", healthz),
    path("", include("rentsplit.web.urls")),
]

handler400 = "rentsplit.responses.errors.bad_request"
handler403 = "rentsplit.responses.errors.forbidden"
handler404 = "rentsplit.responses.errors.not_found"
handler500 = "rentsplit.responses.errors.server_error"
