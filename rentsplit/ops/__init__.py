"""Running rentsplit: the web server, the management commands, the sweep and the health check."""
