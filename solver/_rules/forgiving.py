"""Rules that fail on some rows, run all the same so that the rows around a failure can be seen."""

from collections.abc import Callable, Hashable
from functools import cached_property

from solver._base.errors import RuleError
from solver._dp.recurrence import Outcome
from solver._rules.answers import Made
from solver._rules.recurrence import RulesRecurrence


class ForgivingRecurrence(RulesRecurrence):
    """A row on which a rule fails is refused, and the failure is the reason given."""

    @cached_property
    def failed(self) -> set[int]:
        """The nodes at which that happened."""
        return set()

    def made(self, t: int, *states: Hashable) -> list[Made]:
        try:
            return super().made(t, *states)
        except RuleError:
            self.failed.add(t)
            return []

    def outcomes(self, t: int) -> Callable[..., list[Outcome[Hashable]]]:
        rule, usual = super().made, super().outcomes(t)

        def explained(*states: Hashable) -> list[Outcome[Hashable]]:
            try:
                rule(t, *states)
            except RuleError as error:
                return [Outcome(None, 0, str(error).removesuffix("."), refused=True)]
            return usual(*states)

        return explained
