"""Drops the tables and columns whose contents the last migration has moved."""

from typing import Any

from django.db import migrations, models

HOUSE_CONSTRAINTS = (
    "rent_within_limits", "common_part_within_rent", "rounding_positive", "compensation_not_negative",
    "extras_counts_in_order",
)  # fmt: skip
HOUSE_FIELDS = (
    "name", "currency", "currency_digits", "rent", "common_rent", "rule", "favourite", "extras_min", "extras_max",
    "max_compensation", "avoid_negative", "round_to", "free_bids",
)  # fmt: skip


def refuse_unless_empty(apps: Any, schema_editor: Any) -> None:
    if apps.get_model("houses", "House").objects.exists():
        raise RuntimeError("Houses cannot be turned back into the format of 1.0. Restore a backup instead.")


class Migration(migrations.Migration):
    dependencies = [("houses", "0003_life_from_rounds")]

    operations = [
        migrations.DeleteModel("Room"),
        migrations.DeleteModel("Extra"),
        migrations.DeleteModel("Result"),
        *(migrations.RemoveConstraint("house", f"house_{name}") for name in HOUSE_CONSTRAINTS),
        *(migrations.RemoveField("house", name) for name in HOUSE_FIELDS),
        migrations.AlterModelOptions("member", {}),
        migrations.RemoveConstraint("member", "member_has_a_head"),
        *(migrations.RemoveField("member", name) for name in ("position", "name_digest", "heads")),
        *(migrations.RemoveField("event", name) for name in ("name", "before")),
        migrations.AlterField(
            "proposal", "house", models.ForeignKey("houses.house", models.CASCADE, related_name="%(class)ss")
        ),
        migrations.AddConstraint(
            "proposal",
            models.UniqueConstraint(condition=models.Q(status="open"), fields=["house"], name="proposal_one_open"),
        ),
        migrations.RunPython(migrations.RunPython.noop, refuse_unless_empty),
    ]
