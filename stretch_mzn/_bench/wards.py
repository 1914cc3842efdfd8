"""Smaller wards of INRC-II, which fill the gap between its instances of 5 and of 30 nurses."""

from itertools import accumulate, pairwise

from .joint_flow import Data

_OF_EACH_NURSE = (
    *("nurse_name", "skills", "unwanted", "max_weekends", "whole_weekends"),
    *(f"{bound}_{what}" for bound in ("min", "max") for what in ("total", "work", "off")),
    *("past_total", "past_weekends", "last_shift", "last_span", "last_work"),
)


def cut_down(data: Data, nurses: int) -> Data:
    """Some nurses from all along the list, and their share of the cover."""
    everyone = len(data["nurse_name"])
    kept = [k * everyone // nurses for k in range(nurses)]

    def share(needs: tuple[int, ...]) -> list[int]:
        """What one day loses in rounding down is carried to the next."""
        so_far = (total * nurses // everyone for total in accumulate(needs, initial=0))
        return [after - before for before, after in pairwise(so_far)]

    # The cover is by day, shift and skill. With any carry, the hard one could not be met.
    least = [
        [[need * nurses // everyone for need in skills] for skills in shifts]
        for shifts in data["min_cover"]
    ]
    by_shift = (
        zip(*map(share, zip(*days, strict=True)), strict=True)
        for days in zip(*data["best_cover"], strict=True)
    )
    own = {key: [data[key][nurse] for nurse in kept] for key in _OF_EACH_NURSE}
    return data | own | {"min_cover": least, "best_cover": list(zip(*by_shift, strict=True))}
