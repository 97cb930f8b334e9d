from importlib import import_module
from pathlib import Path

from django.apps import AppConfig


class HousesConfig(AppConfig):
    name = "rentsplit.houses"

    def ready(self) -> None:
        """Any process may read any kind of event or motion."""
        for module in sorted([*Path(self.path).glob("*/events.py"), *Path(self.path).glob("*/matters.py")]):
            if module.parent.name != "models":
                import_module(f"{self.name}.{module.parent.name}.{module.stem}")
