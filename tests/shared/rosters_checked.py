"""Runs `check` as a user would: with the flags that it offers, if it asks for any."""

from stretch_mzn._roster.check.verdict import Check, NotPlain
from stretch_mzn._roster.read.hints import Hints


def report_on(path, rules, **hints):
    return Check(path, rules, Hints(**hints)).report()


def offer_for(path, rules, **hints):
    """The flags that it asks for, as one text, and the report that it gives with them."""
    try:
        return "", report_on(path, rules, **hints)
    except NotPlain as refusal:
        return " ".join(refusal.flags), refusal.report
