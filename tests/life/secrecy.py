"""Who may know which amount."""

import re
from decimal import Decimal

NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d\d)?|\d+(?:\.\d\d)?")


def amounts_in(text):
    """Every number, as the API or a page writes it, and also read as a count of cents."""
    found = {Decimal(number.replace(",", "")) for number in NUMBER.findall(text)}
    return found | {number / 100 for number in found}


class Secrets:
    """An amount belongs to the token that sent it, so a seat's next holder is a stranger to it."""

    def __init__(self):
        self.readers = {}

    def show_to(self, tokens, amounts):
        """From here on these amounts are secret, and known to the holders of these tokens."""
        for amount in filter(None, amounts):
            self.readers.setdefault(abs(Decimal(amount)), set()).update(tokens)

    def publish(self, amount):
        self.readers.pop(abs(Decimal(amount)), None)

    def leaked(self, text, token):
        return sorted(str(amount) for amount in amounts_in(text) if token not in self.readers.get(amount, {token}))
