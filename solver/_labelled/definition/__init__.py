"""Every table from the meaning of its labels alone, without the families' rules."""
