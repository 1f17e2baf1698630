"""The three forms of a pattern's tables. They share the families' rules and differ in the rest."""
