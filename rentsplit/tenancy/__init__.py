"""A house over time, without a database. Dates are calendar days, in no time zone."""
