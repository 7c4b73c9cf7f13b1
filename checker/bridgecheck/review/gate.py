"""Decides which findings count toward the verdict."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from pathlib import Path

from bridgecheck.engine.assessment import worst_first
from bridgecheck.model.audit import AUDIT_RULES
from bridgecheck.model.results import Finding, Outcome, Result, Severity
from bridgecheck.model.review import Earlier, Omission, Review
from bridgecheck.project.review import ReviewOptions
from bridgecheck.report.jsonfile import bridge_json
from bridgecheck.review.baseline import compare, read_baseline
from bridgecheck.review.changes import bridge_changes
from bridgecheck.review.patterns import matches, named
from bridgecheck.review.waivers import apply_waivers, read_waivers
from bridgecheck.rulebook.book import Book

_DETAILS = "fabrication_rules"  # the end of the name of each data table that lists such rules


class Gate:
    """Made before the model is read, so that a slip in any of its inputs is reported at once."""

    def __init__(
        self, options: ReviewOptions, book: Book, baseline: Path | None, others: Collection[str] = ()
    ) -> None:
        """`others` are the ids of checks that are not rules of the book."""
        self.options = options
        self._counting = list(Severity)[: list(Severity).index(Severity(options.fail_on)) + 1]
        self.rules = [*(rule.id for rule in book.all_rules), *others, *(rule.id for rule in AUDIT_RULES)]
        selected = named(options.select, self.rules, "select") if options.select else set(self.rules)
        self.left_out = {
            "select": set(self.rules) - selected,
            "ignore": named(options.ignore, self.rules, "ignore") & selected,
        }
        self.in_scope = ({rule.id for rule in book.rules} | set(others)).difference(*self.left_out.values())
        tables = (table for name, table in book.data.items() if name.endswith(_DETAILS))
        patterns = [str(row["rule"]) for table in tables for row in table.rows]
        self.details = {rule for rule in self.rules if any(matches(rule, pattern) for pattern in patterns)}
        self.waivers = read_waivers(Path(options.waivers), self.rules) if options.waivers else ()
        self.baseline = read_baseline(baseline) if baseline else None

    def _omitted(self, finding: Finding) -> str:
        if reason := next((why for why, rules in self.left_out.items() if finding.rule.id in rules), ""):
            return reason
        # A detail that the model does show is checked at any stage.
        unseen = self.options.stage == "design" and finding.outcome in (Outcome.UNCHECKED, Outcome.MANUAL)
        return "the design stage" if unseen and finding.rule.id in self.details else ""

    def _weighed(self, finding: Finding) -> Finding:
        counts = finding.severity in self._counting
        promoted = (
            counts and finding.severity is not Severity.ERROR and finding.rule.evidence != "unconfirmed"
        )
        return replace(finding, severity=Severity.ERROR) if promoted else finding

    def counted(self, finding: Finding) -> Finding | None:
        """One finding with the severity that it counts at; None where it is out of scope."""
        return None if self._omitted(finding) else self._weighed(finding)

    def apply(self, result: Result, today: date) -> Result:
        findings, earlier = list(result.findings), list[Earlier]()
        if self.baseline:
            findings, earlier = compare(result, self.baseline, self.in_scope, self.details)
        omitted: dict[str, set[str]] = {}
        kept = []
        for finding in findings:
            if reason := self._omitted(finding):
                omitted.setdefault(reason, set()).add(finding.rule.id)
            else:
                kept.append(self._weighed(finding))
        kept, notes = apply_waivers(kept, self.waivers, today, self.rules)
        review = Review(
            self.options.stage,
            self.options.fail_on,
            tuple(Omission(reason, tuple(sorted(rules))) for reason, rules in sorted(omitted.items())),
            tuple(notes),
            self.baseline.name if self.baseline else None,
            tuple(earlier),
            bridge_changes(self.baseline.bridge, bridge_json(result.bridge)) if self.baseline else (),
            self.baseline.bridge_id if self.baseline else "",
        )
        return replace(result, findings=tuple(sorted(kept, key=worst_first)), review=review)
