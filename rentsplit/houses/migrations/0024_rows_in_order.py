from django.db import migrations

AS_ENTERED = (
    *("agreement", "answers", "bid", "change", "code", "deadlink", "deposit", "draft", "entry", "house", "keptform"),
    *("member", "openchoice", "paydetails", "posting", "receipt", "shortlist", "sparelink", "vote"),
)


class Migration(migrations.Migration):
    dependencies = [("houses", "0023_confirmed_addresses")]

    operations = [
        *(migrations.AlterModelOptions(name, {"ordering": ["pk"]}) for name in AS_ENTERED),
        migrations.AlterModelOptions("letter", {"ordering": ["written_at"]}),
    ]
