from django.apps import AppConfig


class HousesConfig(AppConfig):
    name = "rentsplit.houses"
