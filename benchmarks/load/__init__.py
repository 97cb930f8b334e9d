"""The web app under load, as real processes on loopback: `python -m benchmarks.load`."""
