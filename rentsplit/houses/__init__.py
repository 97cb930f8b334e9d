"""Stored houses: the models, the steps of a house's life, the reads and the Celery task."""
