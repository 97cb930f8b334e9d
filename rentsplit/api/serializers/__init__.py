"""The shapes on the wire.

An input (its name ends in ``Input``) validates a body; those that pages and command line share are in
`problem.schema`. An output is a list of what may leave, so that no bid goes out by accident. Docstrings and help texts
here are the API's reference.
"""
