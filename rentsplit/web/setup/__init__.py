"""The set-up form, for a new house and for an edit."""
