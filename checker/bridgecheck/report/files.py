"""Puts the reports on disk: all of them, or none."""

import errno
import os
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal

from bridgecheck.errors import InputError
from bridgecheck.model.results import Result

_TRIES = 5


def write_reports(
    result: Result,
    folder: str | os.PathLike[str],
    *,
    bcf_version: Literal["2.1", "3.0"] | None = None,
    returned: str | os.PathLike[str] | None = None,
    junit: bool = False,
    csv: bool = False,
) -> tuple[Path, ...]:
    """Write results.json, report.html, issues.bcf, and on request junit.xml and findings.csv.

    `returned` is the BCF file that came back from the last round. The paths are returned in that order.
    """
    # Imported here so that `inspect` does not pay for Jinja, lxml and Pillow.
    from bridgecheck.report.bcf.archive import bcf_bytes
    from bridgecheck.report.bcf.returned import read_returned
    from bridgecheck.report.jsonfile import results_text
    from bridgecheck.report.junit import junit_bytes
    from bridgecheck.report.page.document import report_html
    from bridgecheck.report.spreadsheet import findings_csv

    contents = {
        "results.json": results_text(result).encode(),
        "report.html": report_html(result).encode(),
        "issues.bcf": bcf_bytes(result, bcf_version, read_returned(Path(returned)) if returned else None),
    }
    if junit:
        contents["junit.xml"] = junit_bytes(result)
    if csv:
        contents["findings.csv"] = findings_csv(result)
    return replace_all(Path(folder), contents)


def replace_all(folder: Path, contents: Mapping[str, bytes]) -> tuple[Path, ...]:
    """Replace a set of files, so that the folder never mixes two runs.

    Windows cannot rename a file that a viewer holds open, so every old file is moved aside before
    any new one takes its place, and is moved back if another proves to be locked.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"Cannot write reports to {folder}: it is a file, not a folder.") from None
    except OSError as error:
        raise InputError(f"Cannot create the folder {folder}: {error.strerror or error}.") from None

    targets = tuple(folder / name for name in contents)
    for target in targets:
        if target.is_dir():
            raise InputError(f"Cannot write {target}: a folder has that name.")

    mark = os.urandom(4).hex()
    new, old = ({t: t.with_name(f".{t.name}.{mark}.{role}") for t in targets} for role in ("new", "old"))
    moves = [(target, target, old[target]) for target in targets if os.path.lexists(target)]
    moves += [(target, new[target], target) for target in targets]
    begun, target = 0, folder
    try:
        for target in targets:
            new[target].write_bytes(contents[target.name])
        while begun < len(moves):
            target, source, destination = moves[begun]
            begun += 1  # first, because Ctrl-C can come between a move and the next statement
            _move(source, destination)
    except BaseException as error:
        for _, source, destination in reversed(moves[:begun]):
            with suppress(OSError):
                _move(destination, source)
        _discard(new.values())
        if not isinstance(error, OSError):
            raise
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        raise InputError(
            f"Cannot write {target}: {error.strerror or error}. "
            f"{'Make room' if full else 'Close any program that has it open'}, "
            "or choose another folder with --out."
        ) from None
    _discard(old.values())
    return targets


def _move(source: Path, destination: Path) -> None:
    """On Windows a virus scanner or an indexer holds a file for a moment after it is written."""
    for _ in range(_TRIES - 1):
        with suppress(PermissionError):
            source.replace(destination)
            return
        time.sleep(0.05)
    source.replace(destination)


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
