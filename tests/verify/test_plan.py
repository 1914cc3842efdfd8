"""What `verify` runs: the default, the corners, the sweep, and all of it on a cluster."""

import json
import os
import re
import signal
import subprocess
import time
from collections import Counter, defaultdict
from itertools import product
from math import lcm

import pytest
from distributed import Client, LocalCluster
from near_misses import bound_by, near_misses
from support import COMMAND, INSTANCES, runtime_with, warm

from stretch_mzn._library.family import ENCODINGS, THRESHOLDS
from stretch_mzn._library.render import write_library
from stretch_mzn._oracle.ends import ENDS, rules_for
from stretch_mzn._oracle.gap import Gap, GapAfter
from stretch_mzn._oracle.rule import kinds
from stretch_mzn._oracle.soft import Soft, SoftAtOnePrice
from stretch_mzn._oracle.total import Total, WeightedTotal
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.calls import ALL_PREDICATES, PREDICATES, ArrayCall
from stretch_mzn._verify.case import CONTEXTS
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.corners import CORNERS
from stretch_mzn._verify.cover import cover
from stretch_mzn._verify.files import load_cases
from stretch_mzn._verify.flattening import FLAGS, LEVELS
from stretch_mzn._verify.generator import RandomSetting, distinct, draw_cases
from stretch_mzn._verify.plan import Plan
from stretch_mzn._verify.samples import SoftSamples

#: Where the group of a corner stands in the lists, if it is not the last.
PLACES = {"first-of-a-dozen": "first", "amid-a-dozen": "last but one"}
#: For each threshold, the stored instances that name it in their `why`.
PAST = defaultdict(list)
for path in sorted(INSTANCES.rglob("limits.json")):
    for entry, case in zip(json.loads(path.read_text()), load_cases(path), strict=True):
        for name in re.findall(r"Past (\w+)", entry["why"]):
            PAST[name].append(case)
RAISED = {"most_code_bits": 55}
#: These change only how long compiling takes. Each has the size of an instance's rules.
UNSEEN = {
    "most_crew_joint_states": lambda call: lcm(*(rule.period for rule in call.each.rules)),
    "most_minimising_work": lambda call: call.rules[0].spans.most ** 2 * 2,
    "most_forecast_machines": lambda call: len(call.rules),
}


@pytest.fixture(scope="module")
def default():
    return Plan().default()


@pytest.mark.slow
def test_the_default_run_is_large_and_various(default):
    predicates = Counter(case.predicate for case in distinct(default))
    assert predicates.total() >= 1000
    assert predicates["stretch_path"] >= 200
    assert set(predicates) == set(ALL_PREDICATES)
    pairs = {(case.context, case.encoding) for case in default}
    assert len(pairs) == len(CONTEXTS) * (len(ENCODINGS) + 1)
    assert any(not case.expected for case in default)


@pytest.fixture(scope="module")
def corners():
    return cover(PREDICATES, (*ENCODINGS, None))


@pytest.mark.slow
def test_each_corner_meets_each_predicate_and_each_context(default, corners):
    assert {case.name for case in corners.values()} <= {case.name for case in default}
    posted = {
        (setting.corner, case.predicate)
        for setting, case in corners.items()
        if case.context != "par"
    }
    assert posted == {
        (name, predicate)
        for (name, corner), predicate in product(CORNERS.items(), PREDICATES)
        if predicate == "stretch_all" or not corner.past  # no other predicate takes a past
    }
    contexts = {(setting.corner, case.context) for setting, case in corners.items()}
    assert contexts == set(product(CORNERS, CONTEXTS))


@pytest.mark.slow
def test_each_corner_binds_in_its_instances(corners):
    """A slip of one in any argument that the corner is about changes some instance's solutions."""
    bound = defaultdict(set)
    for setting, case in corners.items():
        if isinstance(case.call, ArrayCall) and "lmin" in case.call.arrays:
            bound[setting.corner, setting.predicate, setting.is_open, setting.stance] |= bound_by(
                case
            )
    loose = []
    for (name, predicate, is_open, stance), slips in bound.items():
        corner, place = CORNERS[name], PLACES.get(name, "last")
        # In the other corners, some bound is out of reach by design.
        if stance == "par" or not 1 < corner.lmin <= corner.lmax < corner.length - 1:
            continue
        # Outside the root, each listed value would multiply the solutions, so few are kept.
        if predicate == "forced_shift_stretch" and corner.listed_after:
            continue
        if corner.flags and stance == "reified":  # it has one cost alone, to leave no hole
            continue
        wanted = {f"lmin[{place}]-1", f"lmax[{place}]+1"}
        if name.startswith("broken"):  # its shorter stretch touches an end, which may excuse it
            wanted = {f"lmax[{place}]+1", f"lmax[{place}]-1"}
        elif corner.lmin < corner.lmax:
            wanted |= {f"lmin[{place}]+1", f"lmax[{place}]-1"}
        if not wanted <= slips:
            loose.append((name, predicate, is_open, stance, sorted(wanted - slips)))
    assert not loose


@pytest.mark.slow
def test_the_successors_bind_in_each_corner(corners):
    bound = defaultdict(set)
    for setting, case in corners.items():
        corner = CORNERS[setting.corner]
        can_be_followed = corner.has_successors and corner.lmin < corner.length
        if "next" in getattr(case.call, "arrays", ()) and can_be_followed:
            bound[setting.corner] |= bound_by(case)
    assert len(bound) > 20
    for name, slips in bound.items():
        place = PLACES.get(name, "last")
        assert {f"next[{place}] less first", f"next[{place}] less last"} <= slips, name


@pytest.mark.slow
def test_the_arguments_of_each_rule_bind_at_each_size(corners):
    """Each slip shows somewhere, and one of each argument among few, many and long stretches."""
    possible, bound = defaultdict(set), defaultdict(set)
    for setting, case in corners.items():
        corner = CORNERS[setting.corner]
        if setting.predicate == "stretch_all" and not corner.listed_after:
            size = "long" if corner.length > 12 else "many" if corner.width > 12 else "few"
            own = {name for name in near_misses(case) if name.startswith("[last]")}
            possible[setting.rule, size] |= own
            bound[setting.rule, size] |= own & bound_by(case)

    def arguments(slips):
        return {re.sub(r"\[[a-z ]+\]|[+-]1| less \w+", "", slip) for slip in slips}

    assert len(possible) > 50
    for (rule, size), slips in possible.items():
        assert arguments(slips) - {" period"} <= arguments(bound[rule, size]), (rule, size)
        anywhere = bound[rule, "few"] | bound[rule, "many"] | bound[rule, "long"]
        assert possible[rule, "few"] <= anywhere, rule


@pytest.mark.slow
def test_no_corner_has_a_range_that_the_library_would_refuse(corners):
    for case in corners.values():
        ranges = re.findall(r"(\d+)\.\.(\d+)", case.constraint)
        assert all(int(least) <= int(most) for least, most in ranges), case.name


@pytest.mark.slow
def test_the_default_run_has_every_level_and_flag(default):
    assert {case.optimisation for case in default} >= set(LEVELS) - {4, 5}
    assert any(case.flattening.probes for case in default)
    assert {flag for case in default for flag in case.flags} == set(FLAGS)
    narrowed = [
        case
        for case in default
        if case.optimisation == 3 and set(case.declared) > set().union(*case.domains)
    ]
    assert {case.predicate for case in narrowed} == set(PREDICATES)
    assert {case.encoding for case in narrowed} == {*ENCODINGS, None}


@pytest.mark.slow
def test_each_kind_of_rule_meets_each_encoding_with_each_end(corners):
    met = {
        (type(case.call.rules[-1 - len(rules_for(setting.ends, ()))]), setting.ends, case.encoding)
        for setting, case in corners.items()
        if case.predicate == "stretch_all" and case.context != "par"
    }
    assert {kind for kind, _, _ in met} == set(kinds())
    # These are other ways to write the same rule, and so take turns with it.
    plain = {WeightedTotal: Total, SoftAtOnePrice: Soft, GapAfter: Gap}
    met = {(plain.get(kind, kind), ends, encoding) for kind, ends, encoding in met}
    assert met >= set(product(set(kinds()) - set(plain), ENDS, ENCODINGS))


@pytest.mark.slow
def test_the_first_and_last_values_of_wide_sets_are_probed(corners):
    wide = [c for s, c in corners.items() if s.corner == "wide" and "partition" in c.predicate]
    wide = [case for case in wide if case.context != "par"]
    for case in wide:
        (part,) = case.call.arrays["parts"]
        rest = sorted(set(case.declared) - part)
        assert {min(part), max(part), rest[0], rest[-1]} <= set().union(*case.domains)
    reaches = {
        (case.declared[0] in part, case.declared[-1] in part)
        for case in wide
        for part in case.call.arrays["parts"]
    }
    assert reaches == {(True, False), (False, False), (False, True)}


@pytest.mark.slow
def test_each_solver_gets_each_instance_once(default):
    trials = Plan().trials(default, Trial((), "", "embedded"), ["gecode", "chuffed"])
    runs = Counter((trial.solver, case.name) for trial in trials for case in trial.cases)
    assert len(runs) == runs.total() == 2 * len(default)
    assert all(len({case.encoding for case in trial.cases}) == 1 for trial in trials)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", [*ENCODINGS, None])
def test_the_corners_do_not_depend_on_the_seed(default, other_seed, encoding):
    kept = [case for case in default if case.name in other_seed and case.encoding == encoding]
    calls = [(c.call, len(c.places)) for c in kept if isinstance(c.call, ArrayCall)]
    bounds = [
        (least, most, n, call.open_ends[:1])
        for call, n in calls
        for least, most in zip(*(call.arrays.get(k, ()) for k in ("lmin", "lmax")), strict=True)
    ]
    assert {least - n for least, _, n, _ in bounds} >= {-1, 0, 1}
    assert any(least > n and open_start == (True,) for least, _, n, open_start in bounds)
    assert any(10 < least < n for least, _, n, _ in bounds)
    assert any(40 < most < n for _, most, n, _ in bounds)
    assert any(call.rule_count >= 12 for call, _ in calls)
    assert any(len(case.declared) > 64 for case in kept)
    assert any(set() in call.arrays.get("next", ()) for call, _ in calls)


@pytest.fixture(scope="module")
def other_seed():
    return {case.name for case in Plan(seed=99).default()}


def test_every_threshold_of_the_library_has_a_case_past_it():
    corners = CORNERS.values()
    sizes = {
        "widest_plain_minimum": CORNERS["long"].lmin,
        "widest_plain_maximum": CORNERS["longer"].lmax,
        "widest_plain_counter": CORNERS["longer"].lmax,
        "most_compared_values": max(min(c.members, c.width - c.members) for c in corners),
        "most_own_symbols": CORNERS["wide"].width,
        "widest_table_link": 2 * CORNERS["far-apart"].step,
        "most_small_transitions": (CORNERS["dozen"].listed + 1) * CORNERS["dozen"].listed * 3,
    }
    passed = {name for name, size in sizes.items() if size > THRESHOLDS[name]}
    assert all(size(PAST[name][0].call) > THRESHOLDS[name] for name, size in UNSEEN.items())
    # The last two take millions of cells to pass.
    assert set(THRESHOLDS) - passed == {*PAST, "max_table_cells", "max_unrolled_states"} - passed


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in PAST if name not in UNSEEN])
def test_an_instance_that_is_past_a_threshold_compiles_otherwise_below_it(name, here, monkeypatch):
    def flatzinc(case, library):
        (here / "m.mzn").write_text(Trial((case,), "gecode", "").model, encoding="utf-8")
        flags = ["-c", "--output-fzn-to-stdout", "--no-output-ozn"]
        solver = "chuffed" if name == "largest_plain_weight" else "gecode"
        return warm(solver, *flags, "m.mzn", library=library).stdout

    monkeypatch.setitem(THRESHOLDS, name, RAISED.get(name, 100 * THRESHOLDS[name]))
    raised = write_library(here / "mzn")
    assert any(flatzinc(case, LIBRARY) != flatzinc(case, raised) for case in PAST[name])


def test_no_random_cost_passes_the_integers_of_a_solver(monkeypatch):
    monkeypatch.setattr(SoftSamples, "share", 100)
    setting = RandomSetting("stretch_all", "tiny", "root", "closed", None)
    cases = [case for seed in range(600) for case in draw_cases(setting, str(seed), 4)]
    assert 0 < max(cost for case in cases for cost in case.results) < 10**6


def test_the_sweep_has_every_pair_of_bounds():
    cases = Plan(encodings=["regular"]).chosen([], longest=2)
    # Lengths 0, 1 and 2 have 3, 6 and 10 pairs of bounds for each value, and there are four ends.
    assert len(list(distinct(cases))) == 4 * (3**2 + 6**2 + 10**2)


@pytest.mark.slow
def test_a_killed_worker_loses_and_repeats_nothing(here):
    runtime_with("gecode")
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(here)}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        pids = client.run(os.getpid)
        arguments = ["--count", "36", "--solver", "gecode", "--predicate", "stretch_path", "--json"]
        with subprocess.Popen(
            [*COMMAND, "verify", *arguments, "--scheduler", cluster.scheduler_address],
            stdout=subprocess.PIPE,
        ) as process:
            while not (busy := [w for w, tasks in client.processing().items() if tasks]):
                assert process.poll() is None
                time.sleep(0.02)
            os.kill(pids[busy[0]], signal.SIGKILL)
            report = json.loads(process.communicate(timeout=300)[0])
    expected = Plan(["stretch_path"]).chosen([], 36)
    tally = report["solvers"]["gecode"]
    assert tally["runs"] == tally["passed"] == 36
    assert tally["solutions"] == sum(len(case.expected) for case in expected)
