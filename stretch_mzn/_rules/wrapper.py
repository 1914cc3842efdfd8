"""Rules that hold another rule, and change what it sees."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from .context import Context
from .rule import Layout, Rule, Tracker
from .values import Group


class Wrapper[R: Rule](Rule):
    """Holds a whole inner rule, which may be another wrapper, and changes what that rule sees.

    A subclass gives its own groups and numbers, and the context of the inner rule.
    """

    #: The field of the stated rule that asks for it.
    _key = ""

    def __init__(self, inner: R) -> None:
        self.inner, self.name, self._forgets = inner, inner.name, inner._forgets

    @property
    def _is_soft(self) -> bool:
        return self.inner._is_soft

    @property
    def _innermost(self) -> Rule:
        return self.inner._innermost

    @abstractmethod
    def _inside(self, context: Context) -> Context:
        """What the inner rule knows."""

    @abstractmethod
    def _own_layout(self, context: Context) -> Layout:
        """With no inner rule."""

    def _layout(self, context: Context) -> Layout:
        return self._own_layout(context)._replace(inner=self.inner._layout(self._inside(context)))

    def _groups(self) -> Sequence[Group]:
        return self.inner._groups()

    def _period(self) -> int:
        return self.inner._period()

    def _title(self) -> str:
        return self.inner._title()

    def _blame(self) -> str:
        return self.inner._blame()


class Wrapping[W: Wrapper[Any]](Tracker[W]):
    """The base of the trackers of wrappers. It has that of the inner rule, and takes after it."""

    def __init__(self, rule: W, context: Context) -> None:
        self._seen = rule._inside(context)
        self._inner = rule.inner._tracker(self._seen)
        self.effort, self.ignored = self._inner.effort, self._inner.ignored
        super().__init__(rule, self._inner.start, self._inner.memory)
