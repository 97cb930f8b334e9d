"""A house that is still looking: its flats, what its members say of them, and taking one."""
