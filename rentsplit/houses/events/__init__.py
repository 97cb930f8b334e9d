"""What happened: the record, its sentences and its mail."""
