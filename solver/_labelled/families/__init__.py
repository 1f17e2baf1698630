"""The kinds of component that G − S may have. Each file holds one family's labels and rules."""
