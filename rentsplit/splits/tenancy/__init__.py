"""A house over time: its periods, dated changes, statements and deposit. Dates are calendar days, in no time zone."""
