"""MIL-STD-105E and the rules of doc/sampling.md, written apart from the program. Level II, AQL 4.0 and 6.5."""
import math
from dataclasses import dataclass, field, replace
from datetime import datetime

CLASSES = ("major", "minor")
AQL = {"major": 4.0, "minor": 6.5}
# Tables II-A to II-C for code letters C, D and E: the major and the minor n, Ac and Re.
PLANS = {
    20: {"normal": ((3, 0, 1), (8, 1, 2)), "tightened": ((5, 0, 1), (13, 1, 2)), "reduced": ((2, 0, 1), (3, 0, 2))},
    40: {"normal": ((13, 1, 2), (8, 1, 2)), "tightened": ((20, 1, 2), (13, 1, 2)), "reduced": ((5, 0, 2), (3, 0, 2))},
    80: {"normal": ((13, 1, 2), (13, 2, 3)), "tightened": ((20, 1, 2), (13, 1, 2)), "reduced": ((5, 0, 2), (5, 1, 3))},
}
STRICTNESS = ("reduced", "normal", "tightened", "discontinued")


@dataclass(eq=False)
class Lot:
    code: str
    supplier: str
    size: int
    severity: dict
    received: str = "2000-01-01"
    verdict: str = "open"
    imported: bool = False
    units: dict = field(default_factory=dict)  # the class of each unit that has a result; None for a pass
    shown: set = field(default_factory=set)  # each (unit, defect) that the inspector ever saw
    has_result: bool = False
    counts: dict = None  # of the latest decision
    rejected_for: set = None
    sampled: dict = None
    says_nothing_of: str = None  # a class that a logged rejection without counts leaves undecided

    def plan(self, name):
        return PLANS[self.size][self.severity[name]][CLASSES.index(name)]

    def due(self):
        return max(self.plan(name)[0] for name in CLASSES)

    def untested(self):
        return [unit for unit in range(1, self.due() + 1) if unit not in self.units]

    def counted_as(self, unit):
        name = self.units[unit]
        if name == "major" and unit > self.plan("major")[0]:
            name = "minor"
        return name if name not in CLASSES or unit <= self.plan(name)[0] else None

    def count(self):
        return {name: [self.counted_as(unit) for unit in self.units].count(name) for name in (*CLASSES, "critical")}

    def decide(self, counts):
        self.counts, self.has_result = counts, True
        self.rejected_for = {name for name in CLASSES if counts[name] >= self.plan(name)[2]}
        self.rejected_for |= {"major"} if counts["critical"] else set()
        self.verdict = "rejected" if self.rejected_for else "accepted"
        self.sampled = {name: self.plan(name) for name in CLASSES}


@dataclass
class Switch:
    supplier: str
    classes: list
    action: str


@dataclass
class Entry:
    what: object
    earliest: datetime
    latest: datetime = None  # where a person gave the date


def limit_number(units, aql):
    edges = [edge for edge in (20, 30, 50, 80, 130, 200, 320, 500, 800, 1250) if edge <= units]
    expected = aql / 100 * max(edges, default=0)
    return math.floor(expected - 1.282 * math.sqrt(expected)) if expected >= 2 else None


class Standing:
    """One supplier's severity in one class."""

    def __init__(self, name):
        self.name, self.severity, self.spell = name, "normal", []

    def switch(self, severity):
        self.severity, self.spell = severity, []

    def run_of_acceptances(self):
        """The latest first."""
        run = []
        for lot in reversed(self.spell):
            lax = STRICTNESS.index(lot.severity[self.name]) < STRICTNESS.index(self.severity)
            if lax or self.name in lot.rejected_for or lot.counts[self.name] > lot.sampled[self.name][1]:
                break
            run.append(lot)
        return run

    def has_earned_reduced(self):
        run = self.run_of_acceptances()
        for lots in (run[:count] for count in range(10, len(run) + 1)):
            limit = limit_number(sum(lot.sampled[self.name][0] for lot in lots), AQL[self.name])
            if limit is not None:
                return sum(lot.counts[self.name] for lot in lots) <= limit
        return False

    def allows(self, action):
        needed = {"reduce": "normal", "normal": "reduced", "resume": "discontinued"}[action]
        return self.severity == needed and (action != "reduce" or self.has_earned_reduced())

    def take(self, what):
        if isinstance(what, Switch):
            if self.allows(what.action):
                self.switch({"reduce": "reduced", "normal": "normal", "resume": "tightened"}[what.action])
            return
        if what.says_nothing_of == self.name:
            return
        self.spell.append(what)
        rejections = [self.name in lot.rejected_for for lot in self.spell]
        if self.severity == "normal" and sum(rejections[-5:]) >= 2:
            self.switch("tightened")
        elif self.severity == "tightened" and sum(rejections) >= 5:
            self.switch("discontinued")
        elif self.severity == "tightened" and len(self.run_of_acceptances()) >= 5:
            self.switch("normal")
        elif self.severity == "reduced" and (rejections[-1] or what.counts[self.name] > what.sampled[self.name][1]):
            self.switch("normal")


class History:
    def __init__(self):
        self.recorded = []

    def in_order(self, supplier, name, extra):
        ordered = []
        for entry in self.recorded + ([extra] if extra else []):
            if entry.what.supplier != supplier or getattr(entry.what, "verdict", None) == "cancelled":
                continue
            if isinstance(entry.what, Switch) and name not in entry.what.classes:
                continue
            place = len(ordered)
            while place and entry.latest and ordered[place - 1].earliest > entry.latest:
                ahead = ordered[place - 1].what
                if getattr(ahead, "action", None) == "reduce" and entry.what.severity.get(name) == "reduced":
                    entry = replace(entry, earliest=ordered[place - 1].earliest)
                    break
                place -= 1
            ordered.insert(place, entry)
        return [entry.what for entry in ordered]

    def standings(self, supplier, before=None, extra=None):
        """After the whole history, or just before one lot of it."""
        found = {name: Standing(name) for name in CLASSES}
        for name, standing in found.items():
            for what in self.in_order(supplier, name, extra):
                if what is before:
                    break
                standing.take(what)
        return found

    def severities(self, supplier, before=None, extra=None):
        return {name: standing.severity for name, standing in self.standings(supplier, before, extra).items()}

    def is_too_lax(self, lot):
        due = self.severities(lot.supplier, before=lot)
        stricter = any(STRICTNESS.index(due[name]) > STRICTNESS.index(lot.severity[name]) for name in CLASSES)
        return stricter and not lot.imported and lot.verdict != "cancelled"
