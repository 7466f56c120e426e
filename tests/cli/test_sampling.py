"""Plans against SciPy, and switching as a user meets it."""
import numpy
import pytest
from conftest import N096, SUPPLIER, VIRTUAL, faults
from scipy import optimize, stats

SOURCE = ("--module", N096, "--supplier", SUPPLIER)


def chances(plan, quality):
    """The chance of accepting on each sample."""

    def sample(n):
        return stats.poisson(n * quality) if float(plan["aql"]) > 10 else stats.binom(n, quality)

    first, second = sample(plan["n"]), plan["second"]
    if not second:
        return first.cdf(plan["re"] - 1), 0
    return first.cdf(plan["ac"]), sum(
        first.pmf(found) * sample(second["n"]).cdf(second["re"] - 1 - found)
        for found in range(plan["ac"] + 1, plan["re"])
    )


@pytest.mark.parametrize(
    "size, words",
    [
        (810, "--aql 0.65"),
        (810, "--aql 1.0 --double"),
        (1000, "--aql 1 --severity reduced"),
        (5000, "--aql 2.5 --severity reduced --double"),
        (40000, "--aql 0.1 --level III --severity tightened"),
        (200, "--aql 65 --level S-4"),
        (200, "--aql 25 --double"),
    ],
)
def test_a_plans_worth_matches_scipy(oledqc, size, words):
    (plan,) = oledqc.json("plan", "--lot-size", size, *words.split())["classes"]
    assert plan["acceptance_at_aql"] == pytest.approx(sum(chances(plan, float(plan["aql"]) / 100)))
    worst = plan["oc_curve"][-1]["percent_defective"] / 100
    assert plan["lq10_percent"] == pytest.approx(100 * optimize.brentq(lambda q: sum(chances(plan, q)) - 0.1, 0, worst))
    for point in plan["oc_curve"]:
        assert point["acceptance"] == pytest.approx(sum(chances(plan, point["percent_defective"] / 100)))
    qualities = numpy.linspace(0, worst, 4000)
    first, second = chances(plan, qualities)
    outgoing = qualities * (first * (size - plan["n"]) + second * (size - 2 * plan["n"])) / size
    assert plan["aoql_percent"] == pytest.approx(100 * outgoing.max(), rel=1e-4)


def test_a_sample_larger_than_the_lot_means_every_unit(oledqc):
    (plan,) = oledqc.json("plan", "--lot-size", 120, "--aql", "0.065")["classes"]
    assert (plan["n"], plan["inspect"], plan["ac"], plan["re"], plan["aoql_percent"]) == (200, 120, 0, 1, 0)


def standing(oledqc, *words):
    return oledqc.json("switching", "show", *SOURCE, *words)["classes"]


def severities(classes):
    return [entry["severity"] for entry in classes]


def history(oledqc, name, majors, *words, **delivery):
    for index, major in enumerate(majors):
        oledqc.record(f"{name}{index}", major, 0, *words, **delivery)


def test_two_rejections_tighten_that_class_supplier_and_part_alone(oledqc):
    history(oledqc, "L", [2, 0, 0, 0, 2])
    major, minor = standing(oledqc)
    assert (major["severity"], major["lots"], minor["severity"]) == ("tightened", ["L0", "L4"], "normal")
    lot = oledqc.open_lot("NEXT", supplier=" EXAMPLE  displays")
    assert (lot["supplier"], lot["classes"][0]["n"], lot["classes"][1]["n"]) == (SUPPLIER, 125, 80)
    assert "L0, L4" in lot["classes"][0]["reason"]
    for other in (
        oledqc.open_lot("A", supplier="Other"),
        oledqc.open_lot("B", module="zjy018"),
        oledqc.open_lot("C", "--virtual"),
    ):
        assert severities(other["classes"]) == ["normal", "normal"]


def test_simulated_lots_never_enter_the_real_history(oledqc):
    for lot in "AB":
        oledqc.open_lot(lot, "--virtual", size=2)
        oledqc.run("lot", "inspect", lot, *VIRTUAL, *faults("dead"), status=1)
    assert (standing(oledqc)[0]["severity"], standing(oledqc, "--virtual")[0]["severity"]) == ("normal", "tightened")


def test_a_discontinued_supplier_needs_corrective_action(oledqc):
    history(oledqc, "L", [2] * 7)
    assert standing(oledqc)[0]["severity"] == "discontinued"
    assert "switching resume" in oledqc.refusal("lot", "open", "X", *SOURCE, "--size", 810)
    assert "needs --reason" in oledqc.refusal("switching", "resume", *SOURCE)
    oledqc.run("switching", "resume", *SOURCE, "--reason", "Bonder replaced", "--operator", "QE")
    major = oledqc.open_lot("X")["classes"][0]
    assert (major["severity"], major["reason"]) == ("tightened", "corrective action recorded by QE: Bonder replaced")


def test_neither_a_reopening_nor_an_older_open_lot_gets_round_the_history(oledqc):
    for lot in ("EARLY", "LATE"):
        oledqc.open_lot(lot)
    history(oledqc, "L", [2, 2])
    early = oledqc.json("lot", "record", "EARLY", "--major", 0, "--minor", 0)
    assert "opened on normal, but later news calls for tightened" in early["should_have_been"]
    history(oledqc, "M", [2] * 5)
    assert "discontinued" in oledqc.refusal("lot", "record", "LATE", "--major", 0, "--minor", 0)
    oledqc.run("lot", "reopen", "M0", "--reason", "A second look")
    assert standing(oledqc)[0]["severity"] == "discontinued"
    assert "was received on" in oledqc.refusal(
        "lot", "record", "M0", "--major", 2, "--minor", 0, "--date", "2020-01-31"
    )


def test_reduced_is_offered_when_earned_and_waits_for_approval(oledqc):
    history(oledqc, "L", [1, 1, 0, 0, 0, 0, 0, 0, 0])
    assert "9 of the 10" in oledqc.refusal("switching", "reduce", *SOURCE, "--reason", "Steady")
    oledqc.record("L9")
    offered = oledqc.run("lot", "open", "STILL-NORMAL", *SOURCE, "--size", 810).stdout
    assert "reduced inspection is earned" in offered and severities(standing(oledqc)) == ["normal", "normal"]
    oledqc.run("switching", "reduce", *SOURCE, "--reason", "Steady")
    lot = oledqc.record("BETWEEN", 0, 2, size=1000)
    assert (lot["verdict"], [lot["classes"][1][key] for key in ("n", "ac", "re")]) == ("accepted", [32, 1, 3])
    assert severities(standing(oledqc)) == ["reduced", "normal"]
    oledqc.run("switching", "normal", *SOURCE, "--reason", "The line has moved")
    assert severities(standing(oledqc)) == ["normal", "normal"]


def test_the_approver_may_enter_the_printed_limit_number(oledqc):
    history(oledqc, "L", [1, 1, 1] + [0] * 7)
    reduce = ("switching", "reduce", *SOURCE, "--reason", "Steady", "--class", "major")
    assert "3 defectives in the 800 units of the last 10 lots, against a computed limit number of 2" in oledqc.refusal(
        *reduce
    )
    assert severities(oledqc.json(*reduce, "--limit-number", 3)["classes"]) == ["reduced", "normal"]


def test_severity_is_derived_so_a_correction_undoes_a_switch(oledqc):
    history(oledqc, "L", [2, 2])
    oledqc.run("lot", "reopen", "L1", "--reason", "Typed 2 for 0")
    oledqc.run("lot", "record", "L1", "--major", 0, "--minor", 0)
    assert standing(oledqc)[0]["severity"] == "normal"


def test_a_resubmitted_lot_is_linked_never_reduced_and_outside_the_history(oledqc):
    history(oledqc, "L", [0] * 10)
    oledqc.run("switching", "reduce", *SOURCE, "--reason", "Steady")
    oledqc.record("BAD", 2, 0, "--purchase-order", "PO-7")
    assert "only a rejected lot" in oledqc.refusal("lot", "resubmit", "L0", "X")
    lot = oledqc.json("lot", "resubmit", "BAD", "BAD-R", "--size", 790)
    assert (lot["resubmission_of"], lot["purchase_order"], severities(lot["classes"])) == (
        "BAD",
        "PO-7",
        ["normal", "normal"],
    )
    oledqc.run("lot", "record", "BAD-R", "--major", 5, "--minor", 5, status=1)
    oledqc.record("AFTER", 2)
    assert severities(standing(oledqc)) == ["normal", "reduced"]


def test_a_near_miss_of_a_suppliers_name_gets_a_question(oledqc):
    oledqc.record("L0")
    done = oledqc.run("lot", "open", "L1", "--module", N096, "--supplier", "Exampel Displays", "--size", 5)
    assert f"did you mean '{SUPPLIER}'?" in done.stderr


@pytest.mark.parametrize(
    "injected, units, status", [([], 50, 0), (["3:dead"], 100, 0), (["3:dead", "99:dead"], 100, 1)]
)
def test_double_sampling_draws_a_second_sample_only_when_needed(oledqc, injected, units, status):
    oledqc.open_lot("L1", "--virtual", "--double", "--bus", "spi4")
    assert oledqc.json("lot", "inspect", "L1", *VIRTUAL, *faults(*injected), status=status)["units_inspected"] == units


def test_entered_counts_of_a_double_plan(oledqc):
    oledqc.open_lot("L1", "--double")
    record = ("lot", "record", "L1", "--major", 1, "--minor", 0)
    assert "inspect 50 more units" in oledqc.refusal(*record)
    assert "no second" in oledqc.refusal(*record, "--second-major", 0, "--second-minor", 0)
    lot = oledqc.json(*record, "--second-major", 1, status=1)
    assert (lot["source"], lot["simulated"], lot["units_inspected"], lot["classes"][0]["defectives"]) == (
        "entered",
        False,
        100,
        2,
    )


def test_level_and_aqls_can_be_set_for_a_lot(oledqc):
    lot = oledqc.open_lot("L1", "--level", "I", "--major-aql", "1.5", "--minor-aql", 4)
    assert (lot["code_letter"], [(entry["n"], entry["ac"]) for entry in lot["classes"]]) == ("G", [(32, 1), (32, 3)])


def test_the_pick_list_fits_the_packing_and_replays(oledqc):
    picks = oledqc.open_lot("L1", size=2000)["picks"]
    assert len({pick["number"] for pick in picks}) == len(picks) == 125
    for pick in picks:
        assert pick["number"] == (pick["box"] - 1) * 810 + (pick["tray"] - 1) * 54 + pick["position"] <= 2000
        assert 1 <= pick["tray"] <= 15 and 1 <= pick["position"] <= 54
    assert oledqc.json("lot", "show", "L1", "--picks")["picks"] == picks != oledqc.open_lot("L2", size=2000)["picks"]


def test_the_pick_list_is_the_mersenne_twisters(oledqc):
    draws = dict.fromkeys(
        1 + int(word) % 810 for word in numpy.random.RandomState(7).randint(0, 2**32, 200, numpy.uint32)
    )
    assert [pick["number"] for pick in oledqc.open_lot("L1", "--seed", 7)["picks"]] == sorted(list(draws)[:80])
