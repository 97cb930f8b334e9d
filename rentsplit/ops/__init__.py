"""Running rentsplit for the public: headers, size and rate limits, logs, health and upkeep."""
