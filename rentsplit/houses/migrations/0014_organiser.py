import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("houses", "0013_events_for_members"),
    ]

    operations = [
        migrations.AddField(
            model_name="house",
            name="organiser",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="houses.member"
            ),
        ),
        migrations.AddField(
            model_name="house",
            name="organiser_asked",
            field=models.BooleanField(default=False),
        ),
    ]
