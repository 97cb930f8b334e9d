"""Forms turn typed text into the data that `splitting.reading` validates, and put its errors beside the fields."""
