from django.apps.registry import Apps
from django.db import migrations, models
from django.db.models import Max, OuterRef, Subquery
from django.db.models.functions import Coalesce


def note_last_events(apps: Apps, _editor: object) -> None:
    """A house from format 1 had none noted until something happened in it."""
    own = apps.get_model("houses", "Event").objects.filter(house=OuterRef("pk")).order_by().values("house")
    last = Subquery(own.annotate(last=Max("pk")).values("last"))
    apps.get_model("houses", "House").objects.filter(last_event=0).update(last_event=Coalesce(last, 0))


class Migration(migrations.Migration):
    dependencies = [("houses", "0012_places")]

    operations = [
        migrations.AddField("event", "members_only", models.BooleanField(default=False)),
        migrations.RunPython(note_last_events, migrations.RunPython.noop),
    ]
