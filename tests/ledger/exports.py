"""Exports in the shapes that Splitwise and spliit write."""

import json

HEADINGS = "Date,Description,Category,Cost,Currency,Ana,Ben,Cy\n"
ROWS = (
    "2026-09-01,Power,Electricity,100.00,USD,66.67,-33.33,-33.34\n"
    '2026-09-14,"Pan, large",General,1240.50,USD,-620.25,620.25,0.00\n'
    "2026-10-02,Cy paid Ana,Payment,20.00,USD,-20.00,0.00,20.00\n"
)
SPLITWISE = f"{HEADINGS}\n{ROWS}\n2026-11-30,Total balance, , ,USD,-573.58,586.92,-13.34\n\n"
BALANCES = {"Ana": -57358, "Ben": 58692, "Cy": -1334}


def expense(amount, payer="a", shares=None, way="EVENLY", **more):
    parts = [{"participantId": who, "shares": share} for who, share in (shares or dict.fromkeys("abc", 100)).items()]
    fields = {"expenseDate": "2026-09-01T00:00:00.000Z", "title": "Power", "isReimbursement": False}
    return {**fields, "amount": amount, "paidById": payer, "paidFor": parts, "splitMode": way, **more}


def spliit(*expenses, names=("Ana", "Ben", "Cy"), **more):
    people = [{"id": key, "name": name} for key, name in zip("abcdef", names, strict=False)]
    return json.dumps({"name": "Flat", "currency": "$", "expenses": expenses, "participants": people, **more})
