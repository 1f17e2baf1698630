"""Rules that fail on some rows, run all the same so that the rows around a failure can be seen."""

from collections.abc import Callable, Hashable
from functools import cached_property

from solver._base.errors import RuleError
from solver._dp.recurrence import Outcome
from solver._rules.recurrence import Move, RulesRecurrence


class ForgivingRecurrence(RulesRecurrence):
    """A row on which a rule fails is refused, and the failure is the reason given."""

    @cached_property
    def failed(self) -> set[int]:
        """The nodes at which that happened."""
        return set()

    def leaf(self, t: int) -> list[Move]:
        return self.moves(t)()

    def moves(self, t: int) -> Callable[..., list[Move]]:
        rule = super().moves(t)

        def forgiven(*states: Hashable) -> list[Move]:
            try:
                return rule(*states)
            except RuleError:
                self.failed.add(t)
                return []

        return forgiven

    def outcomes(self, t: int) -> Callable[..., list[Outcome[Hashable]]]:
        rule, usual = super().moves(t), super().outcomes(t)

        def explained(*states: Hashable) -> list[Outcome[Hashable]]:
            try:
                rule(*states)
            except RuleError as error:
                return [Outcome(None, 0, str(error).removesuffix("."), refused=True)]
            return usual(*states)

        return explained
