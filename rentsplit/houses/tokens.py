"""The secrets in links."""

import hashlib
import unicodedata
from typing import TYPE_CHECKING

from django.utils.crypto import RANDOM_STRING_CHARS, get_random_string, salted_hmac

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM

LENGTH = 22  # letters and digits: 131 bits, and nothing that a chat app takes for markup
PATTERN = f"[A-Za-z0-9]{{{LENGTH}}}"
CODE_LENGTH = 9  # 44 bits: enough for ten minutes behind a rate limit
NO_LINK = "-"
_CODE_CHARS = "23456789ABCDEFGHJKMNPQRSTVWXYZ"  # no two look alike


def new_token() -> str:
    return get_random_string(LENGTH)


def no_link() -> str:
    """Stands in for the digest of an owner's first link once that has ended. No token has it."""
    return NO_LINK + new_token()


def token_from(secret: str) -> str:
    """The same token for the same `secret`, and as hard to guess as that is."""
    return _spelled(secret, RANDOM_STRING_CHARS, LENGTH)


def code_from(token: str, salt: str) -> str:
    """A code to type, such as K7M-2QX-9RD. The owner of `token` can be shown it again, though it is stored nowhere."""
    code = _spelled(f"code {token} {salt}", _CODE_CHARS, CODE_LENGTH)
    return f"{code[:3]}-{code[3:6]}-{code[6:]}"


def code_digest(code: str) -> str:
    """The same however the code is typed. Keyed, because a code is short enough to guess from a plain digest."""
    bare = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", code))).upper()
    return salted_hmac("rentsplit.houses.tokens", bare, algorithm="sha256").hexdigest()


def digits(typed: str) -> str:
    """In whatever script a keyboard writes them. Empty if there is anything else."""
    bare = "".join(typed.split())
    return "".join(str(unicodedata.decimal(digit)) for digit in bare) if bare.isdecimal() else ""


def well_formed(token: str) -> bool:
    return len(token) == LENGTH and token.isascii() and token.isalnum()


def digest(text: str) -> str:
    """Unkeyed, so that a lost secret key loses no house. Tokens are too long to guess from it."""
    return hashlib.sha256(text.encode()).hexdigest()


def cipher(key: str) -> "AESGCM":
    """`key` is a digest that is stored nowhere."""
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM  # megabytes that many processes never need

    return AESGCM(bytes.fromhex(key))


def _spelled(secret: str, alphabet: str, length: int) -> str:
    number, base = int(digest(secret), 16), len(alphabet)
    return "".join(alphabet[number // base**place % base] for place in range(length))
