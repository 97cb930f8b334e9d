"""Every sentence about a split."""

from .summary import (
    Write,
    bundle_name,
    guarantee,
    imbalance,
    listed,
    payment,
    remarks,
    rule_name,
    rule_summary,
    warnings,
    worded_rules,
)

__all__ = [
    "Write",
    "bundle_name",
    "guarantee",
    "imbalance",
    "listed",
    "payment",
    "remarks",
    "rule_name",
    "rule_summary",
    "warnings",
    "worded_rules",
]
