from django.urls import include, path

from rentsplit.ops.health import healthz

urlpatterns = [
    path("api/v1/", include("rentsplit.api.urls")),
    path("healthz", healthz),
    path("", include("rentsplit.web.urls")),
]

handler400 = "rentsplit.web.errors.bad_request"
handler403 = "rentsplit.web.errors.forbidden"
handler404 = "rentsplit.web.errors.not_found"
handler500 = "rentsplit.web.errors.server_error"
