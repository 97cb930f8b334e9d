"""Who has agreed to which split."""

from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


def agree_to_what_was_accepted(apps: Any, schema_editor: Any) -> None:
    """A split that came from a proposal was accepted by everyone in it."""
    assents = apps.get_model("houses", "Assent").objects
    for standing in apps.get_model("houses", "Standing").objects.exclude(kind="result").iterator():
        ids = [person["id"] for person in standing.snapshot["setup"]["people"]]
        for member in standing.house.members.filter(pk__in=ids):
            assents.create(standing=standing, member=member, at=standing.created_at)


class Migration(migrations.Migration):
    dependencies = [
        ("houses", "0005_whole_room_bids_and_strains"),
    ]

    operations = [
        migrations.AlterField(
            model_name="proposal",
            name="kind",
            field=models.CharField(max_length=20),
        ),
        migrations.AlterField(
            model_name="standing",
            name="kind",
            field=models.CharField(max_length=20),
        ),
        migrations.CreateModel(
            name="Assent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="assents", to="houses.member"
                    ),
                ),
                (
                    "standing",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assents",
                        to="houses.standing",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("standing", "member"), name="assent_once")],
            },
        ),
        migrations.RunPython(agree_to_what_was_accepted, migrations.RunPython.noop),
    ]
