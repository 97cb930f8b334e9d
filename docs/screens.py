"""Draws the README's phone screens from a demo house, which it makes on a running server and then leaves there.

bin/run &
python docs/screens.py http://127.0.0.1:8000
"""

import json
import shutil
import sys
import time
from base64 import b64encode
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

WIDTH, HEIGHT, GAP = 360, 756, 24
BIDS = {"Ana": [910, 890, 600], "Ben": [1000, 740, 660], "Cy": [820, 800, 780]}
ROOMS = ("Attic", "Garden room", "Box room")
EXPENSES = (("Energy", "97.20", "Ana"), ("Kettle", "30", "Ben"), ("Cleaning things", "12.60", "Cy"))


def screens(page: Page) -> list[bytes]:
    def call(method: str, path: str, token: str = "", **body: object) -> Any:
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        answer = page.request.fetch(f"/api/v1/{path}", method=method, headers=headers, data=json.dumps(body))
        if not answer.ok:
            sys.exit(f"{method} {path}: {answer.text()}")
        return answer.json()

    def shot(path: str) -> bytes:
        page.goto(path)
        return page.screenshot()

    today = date.today()
    rows = {"rooms": [{"name": name} for name in ROOMS], "people": [{"name": name} for name in BIDS]}
    made = call("POST", "houses/", name="Elm Street", rent=2400, currency="GBP", **rows)
    house, organiser = f"houses/{made['id']}/", made["organiser_token"]
    tokens = {name: call("POST", f"{house}claims/", made["join_token"], person=name)["token"] for name in BIDS}
    own = f"/me/{tokens['Ben']}/"
    call("PUT", f"{house}bid/", tokens["Ben"], bids=BIDS["Ben"])
    page.goto(f"{own}bid/")
    page.get_by_role("button", name="Yes, continue").click()
    page.get_by_role("slider").first.wait_for()
    found = [shot(f"{own}bid/")]

    for name in ("Ana", "Cy"):
        call("PUT", f"{house}bid/", tokens[name], bids=BIDS[name])
    while call("GET", f"{house}result/")["status"] == "solving":
        time.sleep(0.1)
    call("PUT", f"{house}agreement/", tokens["Ana"])
    found.append(shot(own))

    for name in ("Ben", "Cy"):
        call("PUT", f"{house}agreement/", tokens[name])
    first_day, last_day = (str(today + timedelta(days)) for days in (-27, 50))
    call("PATCH", house, organiser, first_day=first_day, due_day=1)
    call("POST", f"{house}changes/", organiser, kind="payer", person="Ana", first_day=first_day)
    call("POST", f"{house}changes/", organiser, kind="leave", person="Cy", last_day=last_day)
    for share in call("GET", f"{house}result/")["shares"][1:]:
        paid = {"from": share["person"], "to": "Ana", "amount": share["rent"], "day": first_day}
        call("POST", f"{house}payments/", organiser, **paid)
    for name, amount, payer in EXPENSES:
        call("POST", f"{house}expenses/", tokens[payer], name=name, amount=amount, payer=payer, day=str(today))
    return [*found, shot(own), shot(f"{own}money/")]


def side_by_side(browser: Browser, shots: list[bytes]) -> bytes:
    style = f"width: {WIDTH}px; border-radius: 26px; outline: 1px solid #c5cfcc"
    images = "".join(f'<img style="{style}" src="data:image/png;base64,{b64encode(shot).decode()}">' for shot in shots)
    page = browser.new_page(viewport={"width": len(shots) * (WIDTH + GAP) - GAP + 2, "height": HEIGHT + 2})
    page.set_content(f'<body style="display: flex; gap: {GAP}px; margin: 1px">{images}')
    return page.screenshot(omit_background=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        phone = chromium.new_page(base_url=sys.argv[1], viewport={"width": WIDTH, "height": HEIGHT}, locale="en-GB")
        Path(__file__).with_suffix(".png").write_bytes(side_by_side(chromium, screens(phone)))
