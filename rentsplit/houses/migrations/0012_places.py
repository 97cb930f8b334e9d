from typing import Any

from django.db import migrations, models


def fill_places(apps: Any, _editor: Any) -> None:
    standings = apps.get_model("houses", "Standing").objects
    for pk in list(standings.values_list("pk", flat=True)):
        split = standings.get(pk=pk).snapshot
        places = [
            [person["id"], person.get("vacant", False), share["room"], share["room_part"] + share["common_part"]]
            for person, share in zip(split["setup"]["people"], split["shares"], strict=True)
        ]
        standings.filter(pk=pk).update(places=places)


class Migration(migrations.Migration):
    dependencies = [("houses", "0011_links")]

    operations = [
        migrations.AddField(model_name="standing", name="places", field=models.JSONField(default=list)),
        migrations.RunPython(fill_places, migrations.RunPython.noop),
    ]
