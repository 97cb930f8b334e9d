import django.utils.timezone
from django.db import migrations, models

CASCADE = models.CASCADE


class Migration(migrations.Migration):
    dependencies = [("houses", "0015_letters")]

    operations = [
        migrations.AddField("house", "bid_revision", models.PositiveIntegerField(default=1)),
        migrations.AddField("house", "settled", models.BooleanField(default=False)),
        migrations.AddField("member", "leaves_on", models.DateField(null=True)),
        migrations.AddField("round", "first_day", models.DateField(null=True)),
        migrations.AddField("event", "split", models.JSONField(null=True)),
        migrations.AlterModelOptions("change", {}),
        migrations.AlterField("change", "day", models.DateField(null=True)),
        migrations.AlterField(
            "change", "proposal", models.OneToOneField("houses.proposal", CASCADE, null=True, related_name="+")
        ),
        migrations.AddField("change", "turn", models.PositiveIntegerField(default=0)),
        migrations.AddField("change", "replaces", models.BigIntegerField(null=True)),
        migrations.AddField("change", "at", models.DateTimeField(default=django.utils.timezone.now)),
        migrations.AddField(
            "proposal", "change", models.ForeignKey("houses.change", models.SET_NULL, null=True, related_name="+")
        ),
        migrations.AddField("proposal", "takes_back", models.BooleanField(default=False)),
        migrations.AddField("proposal", "asked", models.PositiveIntegerField(default=0)),
        migrations.AddField("proposal", "acceptances", models.PositiveIntegerField(null=True)),
        migrations.AddField("proposal", "own", models.BooleanField(default=False)),
        migrations.AddField("proposal", "everyone", models.BooleanField(default=False)),
        migrations.AddField(
            "openchoice", "change", models.OneToOneField("houses.change", CASCADE, null=True, related_name="+")
        ),
        migrations.CreateModel(
            "Agreement",
            [
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("member", models.ForeignKey("houses.member", CASCADE, related_name="agreements")),
                ("room", models.BigIntegerField(null=True)),
                ("extras", models.JSONField(default=list)),
                ("rent", models.BigIntegerField()),
                ("terms", models.JSONField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={"abstract": False},
        ),
    ]
