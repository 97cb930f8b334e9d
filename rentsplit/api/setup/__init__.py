"""Routes that make, read, edit and delete a house."""
