"""The shapes on the wire.

An input (its name ends in ``Input``) only describes: `problem` does the one validation for pages, API and command
line. An output is a list of what may leave, so that no bid goes out by accident. Docstrings and help texts here are
the API's reference.
"""
