"""Every sentence about a split."""

# The doors take these from here.
# ruff: noqa: F401
from rentsplit.money.currency import Write
from rentsplit.problem.names import listed

from .summary import (
    bundle_name,
    guarantee,
    imbalance,
    payment,
    remarks,
    rule_name,
    rule_summary,
    warnings,
    worded_rules,
)
