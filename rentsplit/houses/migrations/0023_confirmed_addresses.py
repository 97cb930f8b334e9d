from django.apps.registry import Apps
from django.db import migrations, models


def note_when_names_were_taken(apps: Apps, _editor: object) -> None:
    members = apps.get_model("houses", "Member").objects.exclude(token_digest=None)
    for event in apps.get_model("houses", "Event").objects.filter(kind="joined").order_by("pk").iterator():
        members.filter(house=event.house_id, name=event.figures["name"]).update(taken_at=event.at)


class Migration(migrations.Migration):
    """Addresses that are stored already stay in `email`, and so count as confirmed."""

    dependencies = [("houses", "0022_check_ups")]

    operations = [
        migrations.AddField("house", "unconfirmed_email", models.EmailField(blank=True, max_length=254)),
        migrations.AddField("member", "unconfirmed_email", models.EmailField(blank=True, max_length=254)),
        migrations.AddField("member", "taken_at", models.DateTimeField(null=True)),
        migrations.AddField("openchoice", "picked_at", models.DateTimeField(null=True)),
        migrations.RunPython(note_when_names_were_taken, migrations.RunPython.noop),
    ]
