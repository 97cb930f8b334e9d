"""`rentsplit serve` and `rentsplit manage`."""

import os


def manage(argv: list[str]) -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["rentsplit manage", *argv])
    return 0


def serve(host: str, port: int) -> int:
    manage(["migrate", "--verbosity", "0"])
    import waitress

    from rentsplit.wsgi import application

    print(f"rentsplit is at http://{host}:{port}/", flush=True)
    waitress.serve(application, host=host, port=port)
    return 0
