"""Refusing one value."""


class BadValue(ValueError):
    """One value cannot be used. The message names the cure; the caller knows the field."""


class OtherCurrency(BadValue):
    """An amount in another currency. A table says so once, however many cells are like it."""


def quote(value: object, most: int = 40) -> str:
    """Typed text, made short and printable for a message."""
    text = str(value)
    text = text if len(text) <= most else text[: most - 1] + "…"
    return "".join(char if char.isprintable() else " " for char in text)
