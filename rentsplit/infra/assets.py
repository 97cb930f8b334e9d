"""The version of the static files, which is part of their address."""

import hashlib
from pathlib import Path


def fingerprint(directory: Path) -> str:
    """A digest of every file's name and content.

    One version for the whole directory needs no build step, and covers modules that import each other by relative path.
    """
    digest = hashlib.sha256()
    for path in sorted(directory.rglob("*")):
        if path.is_file():
            digest.update(path.relative_to(directory).as_posix().encode())
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:10]
