"""The environment, logs, rate limits, headers and mail transport. It imports nothing else of rentsplit."""
