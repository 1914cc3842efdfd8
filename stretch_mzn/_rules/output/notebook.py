"""How a set of rules shows in a notebook."""

from base64 import b64encode
from contextlib import suppress

from ..._support.errors import StretchError
from ..._support.templates import render
from ..judging import describe_rules
from ..spec import Spec
from .alphabet import whole_automaton
from .draw import as_svg, count_arrows

_MOST_ARROWS = 120


def rules_as_html(rules: Spec) -> str:
    picture = None
    with suppress(StretchError):  # too large, or no Graphviz: the words are enough
        automaton = whole_automaton(rules)
        if count_arrows(automaton) <= _MOST_ARROWS:
            picture = b64encode(as_svg(rules, automaton).encode()).decode()
    return render("pages/rules.html.j2", sentences=describe_rules(rules), picture=picture)
