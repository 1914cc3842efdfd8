"""A price for each occurrence of a sequence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..context import Context
from ..findings import Charge
from ..values import Value, require_count
from .patterns import Matching, OnSequence, spell


@dataclass(frozen=True)
class Avoid(OnSequence):
    """Each occurrence of `sequence` costs `price`. They may overlap, and begin in the history."""

    price: int

    _table = _kind = "avoid"
    _is_soft, _price_keys = True, ("price",)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_count(self.price, f"price of {self._name()}")

    def _numbers(self) -> list[int]:
        return [self.price]

    def _tracker(self, context: Context) -> Matching:
        return Matching(self, context, self.price)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Charge]:
        for start, cells in self._matcher.find(x, context):
            yield Charge("avoid", start, len(cells), cells, self.price, rule=self)

    def _sentence(self) -> str:
        return f"The sequence {spell(self.sequence)} costs {self.price}"

    def _explain(self, found: Charge) -> str:
        return f"the sequence {spell(found.values)} costs {found.cost}"
