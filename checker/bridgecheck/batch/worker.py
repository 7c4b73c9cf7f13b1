"""The child process that checks bridges: a line of JSON in, a line of JSON out."""

import faulthandler
import gc
import hashlib
import json
import os
import queue
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import date
from pathlib import Path
from typing import NoReturn

from bridgecheck import api, children
from bridgecheck.batch.jobs import Answer, Broken, Job, program_fingerprint
from bridgecheck.collector import collector_paused
from bridgecheck.engine import open_book
from bridgecheck.errors import InputError, cause
from bridgecheck.model.results import Finding, Outcome, Result, Severity
from bridgecheck.project import Project, load
from bridgecheck.report import causes, write_reports
from bridgecheck.report.files import replace_all
from bridgecheck.review.waivers import read_waivers

RECORD = "batch.json"  # beside a bridge's reports: what they were made from


def _sha256(path: str | Path) -> str:
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _inputs(job: Job, project: Project) -> str:
    """A hash of everything on which the result depends."""
    edition = job.edition or project.code.edition
    packs = open_book((*project.code.policies, *job.policies), edition).packs
    files = [*job.models, *filter(None, (job.project, project.review.waivers))]
    waivers = read_waivers(Path(project.review.waivers), ()) if project.review.waivers else ()
    expired = [waiver.expires is not None and waiver.expires < date.today() for waiver in waivers]
    parts = (job.program, edition, job.settings, [pack.sha256 for pack in packs], expired)
    return hashlib.sha256(
        json.dumps([parts, [(Path(f).name, _sha256(f)) for f in files]]).encode()
    ).hexdigest()


def _recorded(folder: Path, inputs: str) -> Answer | None:
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        record = json.loads((folder / RECORD).read_bytes())
        if record["inputs"] == inputs and all(_sha256(folder / n) == h for n, h in record["reports"].items()):
            return replace(Answer.of(record["answer"]), reused=True)
    return None


def _governing(required: list[Finding]) -> Finding | None:
    """The worst failure. Failing that, a check under load: most bridges have some detail at its limit."""
    failed = [finding for finding in required if finding.outcome is Outcome.FAIL]
    measured = [finding for finding in required if finding.ratio is not None]
    telling = [finding for finding in measured if finding.case or round(finding.ratio or 0, 6) > 1]
    return max(failed or telling or measured, key=lambda finding: round(finding.ratio or 0, 6), default=None)


def _answer(result: Result) -> Answer:
    required = [finding for finding in result.findings if finding.severity is Severity.ERROR]
    worst, message = _governing(required), causes.headline(result)
    if worst and worst.outcome not in (Outcome.PASS, Outcome.FAIL):
        message += f" The worst ratio is that of a finding that is {worst.outcome.value}."
    return Answer(
        result.verdict.value,
        message,
        worst.ratio if worst and worst.ratio != float("inf") else None,
        worst.rule.id if worst else "",
        len({finding.rule.id for finding in required if finding.outcome is Outcome.UNCHECKED}),
        tuple(
            Broken(c.worst.rule.id, c.worst.rule.title, c.worst.severity.value)
            for c in causes.failures(result)
        ),
    )


def screen(job: Job) -> Answer:
    """Checks one bridge and writes its reports, unless those in its folder come from the same inputs."""
    if job.program != program_fingerprint():
        raise InputError("This worker has another version of bridgecheck. Install the same on every machine.")
    with suppress(OSError):  # another machine need not have it, where every path is absolute
        os.chdir(job.directory)
    project, folder = load(job.project, job.settings), Path(job.folder)
    if not folder.parent.is_dir():
        raise InputError(f"This worker cannot see {folder.parent}. Every machine needs the same paths.")
    inputs = _inputs(job, project)
    if answer := _recorded(folder, inputs):
        return answer
    for leftover in (*folder.glob(".*.new"), *folder.glob(".*.old")):  # of a worker that was killed
        leftover.unlink(missing_ok=True)
    try:
        result = api.check(job.models, project, policies=job.policies, edition=job.edition)
    except InputError as error:
        answer, reports = Answer("error", str(error)), {}
    else:
        answer = _answer(result)
        reports = {path.name: _sha256(path) for path in write_reports(result, folder)}
    record = {"inputs": inputs, "reports": reports, "answer": asdict(answer)}
    replace_all(folder, {RECORD: json.dumps(record, indent=1).encode()})
    return answer


def _serve() -> None:
    # Native code prints on descriptor 1.
    answered = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    children.listen(lines.put)
    while line := lines.get():
        job = Job(**json.loads(line))
        children.expire_after(job.seconds)
        try:
            with collector_paused():
                answer = screen(job)
        except Exception as error:
            answer = Answer("error", cause(error))
        faulthandler.cancel_dump_traceback_later()
        answered.write(json.dumps(asdict(answer)).encode() + b"\n")
        answered.flush()
        gc.collect()
        gc.freeze()  # what is left is the program and its rules, which need not be walked again


def serve() -> NoReturn:
    with suppress(KeyboardInterrupt):
        children.catch_interrupts()
        _serve()
    os._exit(130)
