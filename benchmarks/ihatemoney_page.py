"""For `benchmarks.money`, under a Python that has ihatemoney: reads expenses as JSON, and prints its page's time."""

import json
import logging
import sys
import tempfile
import time
from datetime import date

from ihatemoney.models import Bill, Person, Project, db  # type: ignore[import-not-found]
from ihatemoney.run import create_app  # type: ignore[import-not-found]


def main() -> None:
    given = json.load(sys.stdin)
    logging.disable(logging.INFO)
    with tempfile.TemporaryDirectory() as folder:
        settings = {"SQLALCHEMY_DATABASE_URI": f"sqlite:///{folder}/db", "SECRET_KEY": "benchmark", "TESTING": True}
        app = create_app(type("Settings", (), settings), instance_path=folder)
        with app.app_context():
            project = Project(id="house", name="House", password="", contact_email="", default_currency="XXX")
            people = {name: Person(name=name, project=project) for name in given["people"]}
            db.session.add_all([project, *people.values()])
            db.session.commit()
            everyone, currencies = (
                list(people.values()),
                {"original_currency": "XXX", "project_default_currency": "XXX"},
            )
            with db.session.no_autoflush:
                for one in given["expenses"]:
                    terms = {"payer_id": people[one["payer"]].id, "what": one["name"], "owers": everyone}
                    db.session.add(Bill(float(one["amount"]), date.fromisoformat(one["day"]), **terms, **currencies))
            db.session.commit()
        client, times = app.test_client(), []
        with client.session_transaction() as session:
            session["projects"] = {"house": "House"}
        for _run in range(given["runs"]):
            began = time.process_time()
            page = client.get("/house/settle_bills")
            times.append(1000 * (time.process_time() - began))
            assert page.status_code == 200
            assert all(name in page.text for name in people)
        print(min(times))


if __name__ == "__main__":
    main()
