"""The Celery application: `celery -A rentsplit worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")

app = Celery("rentsplit")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The current application is kept per thread, and the web server's threads must find this one too.
app.set_default()
