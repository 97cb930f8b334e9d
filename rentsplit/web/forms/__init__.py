"""Forms turn typed text into the data that `problem.reading` validates, and put its errors beside the fields."""
