"""Routes that store nothing: the caller sends every bid."""
