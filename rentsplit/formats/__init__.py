"""Tables in; JSON and CSV out."""
