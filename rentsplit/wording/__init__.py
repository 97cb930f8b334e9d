"""Every sentence about a split."""

# The doors take these from here.
# ruff: noqa: F401
from rentsplit.money.currency import Write
from rentsplit.problem.names import listed

from .labels import bundle_name
from .rules import rule_name, rule_summary, worded_rules
from .summary import guarantee, imbalance, remarks, warnings, ways_to_close
