"""Links, codes and addresses: who gets in, and as whom."""
