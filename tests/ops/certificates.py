"""A certificate for `localhost`, which nobody trusts unless told to."""

import subprocess

from tests.needs import program


def self_signed(folder):
    """The paths of the certificate and its key."""
    options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    command = [program("openssl", "openssl"), *options.split(), "-addext", "subjectAltName=DNS:localhost"]
    command += ["-keyout", "privkey.pem", "-out", "fullchain.pem"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return folder / "fullchain.pem", folder / "privkey.pem"
