from django.apps import AppConfig


class InfraConfig(AppConfig):
    name = "rentsplit.infra"
    label = "ops"  # databases know its table and its migrations by this name
