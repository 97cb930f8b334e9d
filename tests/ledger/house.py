"""A house that keeps its money with us, driven through the API."""

from decimal import Decimal

from tests.timeline.flat import Flat


class Shared(Flat):
    """Ana, Ben and Cy pay 900, 700 and 600, from 1 January 2027."""

    def spend(self, amount, who="Ana", status=201, **more):
        return self.expect(status, "post", "expenses/", {"name": "Power", "amount": amount, **more}, who)

    def pay(self, payer, payee, amount, who=None, status=201, **more):
        return self.expect(
            status, "post", "payments/", {"from": payer, "to": payee, "amount": amount, **more}, who or payer
        )

    def balances(self, day="2030-01-01", who="organiser"):
        found = {one["person"]: Decimal(one["amount"]) for one in self.get(f"balances/?day={day}", who)["balances"]}
        assert who != "organiser" or sum(found.values()) == 0
        return found

    def parts(self, entry, who="organiser"):
        return parts(self.get(f"entries/{entry['id']}/", who))

    def told(self, who="Ana"):
        return [event["text"] for event in self.get("events/", who)["events"]]


def parts(entry):
    return {part["person"]: part["amount"] for part in entry["parts"]}
