"""A named problem in, named shares out: money, tables and wording, with no database."""
