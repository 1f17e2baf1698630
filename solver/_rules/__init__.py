"""Dynamic programs that users write: the public interface, and what runs it in our engine."""

from solver._rules.faults import raised
from solver._rules.interface import has_hook
from solver._rules.members import require_usable

__all__ = ["has_hook", "raised", "require_usable"]
