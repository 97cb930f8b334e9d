"""The secrets in links."""

import hashlib

from django.utils.crypto import RANDOM_STRING_CHARS, get_random_string

LENGTH = 22  # letters and digits: 131 bits, and nothing that a chat app takes for markup
PATTERN = f"[A-Za-z0-9]{{{LENGTH}}}"


def new_token() -> str:
    return get_random_string(LENGTH)


def token_from(secret: str) -> str:
    """The same token for the same `secret`, and as hard to guess as that is."""
    number, base = int(digest(secret), 16), len(RANDOM_STRING_CHARS)
    return "".join(RANDOM_STRING_CHARS[number // base**place % base] for place in range(LENGTH))


def well_formed(token: str) -> bool:
    return len(token) == LENGTH and token.isascii() and token.isalnum()


def digest(text: str) -> str:
    """Unkeyed, so that a lost secret key loses no house. Tokens are too long to guess from it."""
    return hashlib.sha256(text.encode()).hexdigest()
