from django.apps import AppConfig


class OpsConfig(AppConfig):
    name = "rentsplit.ops"
    label = "commands"  # "ops" is the stored label of `infra`

    def ready(self) -> None:
        # Here and not in rentsplit/__init__.py, so that `rentsplit --help` need not import Celery.
        from rentsplit import celery  # noqa: F401
