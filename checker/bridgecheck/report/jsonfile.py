"""results.json. Units are in the key names; a number that is not finite is null."""

import json
import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import cache, lru_cache
from typing import Any

from bridgecheck.model.bracing import CrossFrame, Member
from bridgecheck.model.bridge import Bridge
from bridgecheck.model.connections import FieldSplice
from bridgecheck.model.deck import Deck
from bridgecheck.model.girder import Girder, Plate, Stiffener
from bridgecheck.model.results import Finding, GirderForces, Result, ResultTable
from bridgecheck.model.review import Review, Waiver
from bridgecheck.model.values import Floats, Measured, Steel
from bridgecheck.report import wording
from bridgecheck.report.audit import audit_json
from bridgecheck.report.compact import compact_json
from bridgecheck.report.fixes import fix_json, search_json
from bridgecheck.report.identity import bridge_guid
from bridgecheck.report.tubs import tub_json
from bridgecheck.units import FOOT
from bridgecheck.version import __version__

Json = dict[str, Any]
SCHEMA = 1


def results_text(result: Result) -> str:
    """ASCII, so that it reads the same in any default encoding."""
    return _laid_out(results_json(result), 0) + "\n"


def results_json(result: Result) -> Json:
    global_id = cache(lambda index: result.scene.elements[index].global_id)
    return {
        "schema": SCHEMA,
        "verdict": result.verdict.value,
        "version": __version__,
        "edition": result.edition,
        "packs": [asdict(pack) for pack in result.packs],
        "files": [
            {key: getattr(file, key) for key in ("name", "sha256", "schema", "exporter", "length_unit")}
            for file in result.scene.files
        ],
        "bridge_id": str(bridge_guid(result)),
        "review": _review(result.review),
        "assumptions": [{"text": item.text, "key": item.key or None} for item in result.assumptions],
        "not_covered": list(result.not_covered),
        "bridge": bridge_json(result.bridge),
        "analysis": {
            "method": result.method,
            "note": result.method_note,
            "girders": [_forces(forces) for forces in result.forces],
        },
        "tables": {table.key: _table(table) for table in result.tables},
        "findings": [_finding(finding, global_id) for finding in result.findings],
        "fixes": result.fixes and search_json(result.fixes),
        "audit": result.audit and audit_json(result.audit),
    }


def bridge_json(bridge: Bridge) -> Json:
    bolts = Counter[tuple[float | None, float | None, str | None]]()
    sizes = Counter((b.diameter.value, b.hole and b.hole.value, b.grade) for b in bridge.bolts)
    for (diameter, hole, grade), count in sizes.items():
        bolts[_number(diameter), _number(hole), grade or None] += count
    welds = Counter(_number(weld.size) for weld in bridge.welds)
    return {
        "girders": [_girder(girder) for girder in bridge.girders],
        "spacing_ft": [_feet(spacing) for spacing in bridge.spacings],
        "skew_deg": [_number(skew, 2) for skew in bridge.skews],
        "deck": _deck(bridge.deck) if bridge.deck else None,
        "counts": bridge.counts(),
        "sources": {"spacing": [_source(spacing) for spacing in bridge.spacings]},
        "cross_frames": [_frame(frame) for frame in bridge.frames],
        "lateral_bracing": [
            {"bay": b.bay, "level": b.level, **_member(b.member)} for b in bridge.lateral_bracing
        ],
        "bolts": [{"count": n, "diameter_in": d, "hole_in": h, "grade": g} for (d, h, g), n in bolts.items()],
        "welds": [{"count": count, "size_in": size} for size, count in welds.items()],
        "adrift_stiffeners": [_stiffener(plate) for plate in bridge.adrift_stiffeners],
        "set_aside": [{"what": part.what, "count": len(part.elements)} for part in bridge.set_aside],
        "observations": [
            {
                "kind": note.flaw.value,
                "message": note.message,
                "girder": note.girder,
                "station_ft": _feet(note.station),
                "count": len(note.elements),
            }
            for note in bridge.observations
        ],
    }


def _laid_out(value: Any, depth: int) -> str:
    """One record a line, so that two runs can be compared with a text diff."""
    pad = "\n" + "  " * depth
    if isinstance(value, list) and value and isinstance(value[0], dict):
        nested = "segments" in value[0] or "moment_kipft" in value[0]
        items = [_laid_out(item, depth + 1) if nested else compact_json(item) for item in value]
        return f"[{pad}  " + f",{pad}  ".join(items) + f"{pad}]"
    if isinstance(value, dict) and value:
        items = [f"{json.dumps(key)}: {_laid_out(item, depth + 1)}" for key, item in value.items()]
        return f"{{{pad}  " + f",{pad}  ".join(items) + f"{pad}}}"
    return compact_json(value)


def _number(value: Measured | float | None, places: int = 4, per: float = 1.0) -> float | None:
    number = value.value if isinstance(value, Measured) else value
    if number is None or not math.isfinite(number):
        return None
    return _rounded(float(number) / per, places)


@lru_cache(maxsize=4096)
def _rounded(number: float, places: int) -> float:
    return round(number, places) + 0.0  # the sum turns -0.0 into 0.0


def _numbers(values: Floats, places: int, per: float) -> list[float | None]:
    return [v if math.isfinite(v) else None for v in ((values / per).round(places) + 0.0).tolist()]


def _feet(value: Measured | float | None) -> float | None:
    return _number(value, 4, FOOT)


def _source(value: Measured | Steel | None, unit: str = "in") -> Json | None:
    if value is None:
        return None
    precision = {f"precision_{unit}": _number(value.precision)} if isinstance(value, Measured) else {}
    return {"source": value.source.value, **precision, **({"detail": value.detail} if value.detail else {})}


def _grade(steel: Steel | None) -> str | None:
    return wording.grade(steel) if steel else None


def _size(plate: Plate, station: float) -> list[float | None]:
    return [_number(plate.width_at(station)), _number(plate.thickness)]


def _segments(girder: Girder) -> list[Json]:
    segments: list[Json] = []
    previous = None
    for segment in girder.segments():
        plates = {"web": segment.web, "top": segment.top, "bottom": segment.bottom}
        shown: Json = {f"{part}_in": _size(plate, segment.start) for part, plate in plates.items()}
        ends = {
            f"{part}_end_in": _size(plate, segment.end)
            for part, plate in plates.items()
            if _size(plate, segment.end) != shown[f"{part}_in"]
        }
        shown |= ends | {"grades": {part: _grade(plate.steel) for part, plate in plates.items()}}
        if segment.web.rolled:
            shown["shape"] = segment.web.rolled.name
        if shown == previous and not ends:
            segments[-1]["to_ft"] = _feet(segment.end)
        else:
            segments.append({"from_ft": _feet(segment.start), "to_ft": _feet(segment.end), **shown})
        previous = shown
    return segments


def _plate(plate: Plate) -> Json:
    varying = [[_feet(station), _number(width)] for station, width in plate.widths]
    return {
        "from_ft": _feet(plate.start),
        "to_ft": _feet(plate.end),
        "size_in": _size(plate, plate.start),
        **({"widths_ft_in": varying} if varying else {}),
        "grade": _grade(plate.steel),
        "sources": {
            "width": _source(plate.width),
            "thickness": _source(plate.thickness),
            "grade": _source(plate.steel),
        },
    }


def _girder(girder: Girder) -> Json:
    runs = {"web": girder.webs, "top": girder.tops, "bottom": girder.bottoms}
    return {
        "name": girder.name,
        "length_ft": _feet(girder.length),
        "supports_ft": [_feet(support.station) for support in girder.supports],
        "radius_ft": _number(girder.radius, 2, FOOT),
        "segments": _segments(girder),
        "haunch_in": _number(girder.haunch),
        "breaks_ft": [_feet(station) for station in girder.breaks],
        "sources": {
            "name": {"source": girder.name_source.value},
            "supports": [_source(support.station) for support in girder.supports],
            "haunch": _source(girder.haunch),
        },
        "plates": [{"part": part, **_plate(plate)} for part, run in runs.items() for plate in run],
        "cover_plates": [{"flange": cover.flange, **_plate(cover.plate)} for cover in girder.cover_plates],
        "stiffeners": [_stiffener(plate) for plate in girder.stiffeners],
        "longitudinal_stiffeners": [
            {"side": bar.side, "depth_in": _number(bar.depth), **_plate(bar.plate)}
            for bar in girder.longitudinal_stiffeners
        ],
        "attachments": [
            {"station_ft": _feet(a.station), "on": a.on, "size_in": [_number(a.length), _number(a.thickness)]}
            for a in girder.attachments
        ],
        "field_splices": [_splice(splice) for splice in girder.splices],
        "studs": _studs(girder),
        **({"tub": tub_json(girder, girder.tub)} if girder.tub else {}),
    }


def _stiffener(plate: Stiffener) -> Json:
    return {
        "station_ft": _feet(plate.station),
        "side": plate.side,
        "kind": plate.kind,
        "size_in": [_number(plate.width), _number(plate.thickness)],
        "top_gap_in": _number(plate.top_gap),
        "bottom_gap_in": _number(plate.bottom_gap),
        "grade": _grade(plate.steel),
        "sources": {"width": _source(plate.width), "thickness": _source(plate.thickness)},
    }


def _splice(splice: FieldSplice) -> Json:
    return {
        "station_ft": _feet(splice.station),
        "gap_in": _number(splice.gap),
        "bolts": {
            "web": len(splice.web_bolts),
            "top": len(splice.top_bolts),
            "bottom": len(splice.bottom_bolts),
        },
        "plates": [
            {
                "on": plate.on,
                "role": plate.role,
                "size_in": [_number(plate.width), _number(plate.thickness)],
                "length_in": _number(plate.end - plate.start),
                "grade": _grade(plate.steel),
            }
            for plate in splice.plates
        ],
    }


def _studs(girder: Girder) -> list[Json]:
    """Runs of like rows at one pitch."""
    runs: list[tuple[Json, list[float]]] = []
    kinds = cache(lambda count, d, h: {"per_row": count, "diameter_in": _number(d), "height_in": _number(h)})
    for row in girder.studs:
        kind = kinds(len(row.offsets), row.diameter.value, row.height.value)
        run = runs[-1][1] if runs and runs[-1][0] == kind else []
        if len(run) == 1 or (run and abs(row.station - run[-1] - (run[1] - run[0])) < 0.05):
            run.append(row.station)
        else:
            runs.append((kind, [row.station]))
    return [
        {"from_ft": _feet(run[0]), "to_ft": _feet(run[-1]), "rows": len(run), **kind} for kind, run in runs
    ]


def _member(member: Member) -> Json:
    return {
        "role": member.role,
        "form": member.form,
        "section": member.section or None,
        "length_in": _number(math.dist(member.start, member.end), 2),
        "area_in2": _number(member.area),
        "grade": _grade(member.steel),
    }


def _frame(frame: CrossFrame) -> Json:
    return {
        "bay": frame.bay,
        "stations_ft": [_feet(frame.left_station), _feet(frame.right_station)],
        "kind": frame.kind,
        "skew_deg": _number(frame.skew, 2),
        "depth_in": _number(frame.depth),
        "source": frame.source.value,
        "members": [_member(member) for member in frame.members],
    }


def _deck(deck: Deck) -> Json:
    surface = deck.wearing_surface
    return {
        "thickness_in": _number(deck.thickness),
        "width_ft": _feet(deck.width),
        "overhangs_ft": [_feet(deck.left_overhang), _feet(deck.right_overhang)],
        "fc_ksi": _number(deck.fc),
        "sources": {
            "thickness": _source(deck.thickness),
            "width": _source(deck.width),
            "overhangs": [_source(deck.left_overhang), _source(deck.right_overhang)],
            "fc": _source(deck.fc, "ksi"),
        },
        "barriers": [
            {
                "side": b.side,
                "area_in2": _number(b.area),
                "reach_in": _number(b.reach),
                "height_in": _number(b.height),
            }
            for b in deck.barriers
        ],
        "wearing_surface": surface
        and {"thickness_in": _number(surface.thickness), "width_ft": _feet(surface.width)},
        "bars": [
            {
                "direction": bars.direction,
                "diameter_in": _number(bars.diameter),
                "spacing_in": _number(bars.spacing),
                "height_in": _number(bars.height),
                "from_ft": _feet(bars.start),
                "to_ft": _feet(bars.end),
            }
            for bars in deck.bars
        ],
    }


def _forces(forces: GirderForces) -> Json:
    def by_load(effects: Mapping[str, Floats], per: float) -> Json:
        return {load: _numbers(values, 3, per) for load, values in effects.items()}

    return {
        "name": forces.name,
        "station_ft": _numbers(forces.stations, 4, FOOT),
        "moment_kipft": by_load(forces.moments, FOOT),
        "shear_kip": by_load(forces.shears, 1.0),
    }


def _table(table: ResultTable) -> Json:
    keys = [key for key, _ in table.columns]
    rows = [[cell if isinstance(cell, str | int) else _number(cell, 6) for cell in row] for row in table.rows]
    return {"title": table.title, "note": table.note, "rows": [dict(zip(keys, r, strict=True)) for r in rows]}


def _finding(finding: Finding, global_id: Callable[[int], str]) -> Json:
    return {
        "id": finding.id,
        "rule": finding.rule.id,
        "article": finding.rule.article,
        "outcome": finding.outcome.value,
        "severity": finding.severity.value,
        "girder": finding.girder,
        "station_ft": _feet(finding.station),
        "ratio": _number(finding.ratio, 6),
        "message": wording.sentence(finding),
        "elements": list(dict.fromkeys(map(global_id, finding.elements))),
        "title": finding.rule.title,
        "evidence": finding.rule.evidence,
        "stretch_ft": finding.stretch and [_feet(station) for station in finding.stretch],
        "ratio_range": finding.ratio_range and [_number(ratio, 6) for ratio in finding.ratio_range],
        "case": finding.case or None,
        "needs": [{"key": need.key or None, "reason": need.reason} for need in finding.needs],
        "part": finding.part or None,
        "change": finding.change or None,
        "waiver": finding.waiver and _waiver(finding.waiver),
        **({"fix": fix_json(finding.fix)} if finding.fix else {}),
    }


def _waiver(waiver: Waiver) -> Json:
    return {
        **{key: getattr(waiver, key) for key in ("rule", "girder", "outcome", "ratio", "reason", "approver")},
        "from_ft": _feet(waiver.start),
        "to_ft": _feet(waiver.end),
        "expires": waiver.expires and waiver.expires.isoformat(),
    }


def _review(review: Review) -> Json:
    return {
        "stage": review.stage,
        "fail_on": review.fail_on,
        "out_of_scope": [{"reason": item.reason, "rules": list(item.rules)} for item in review.out_of_scope],
        "waiver_notes": [
            {"state": note.state, "message": note.message, "waiver": _waiver(note.waiver)}
            for note in review.waiver_notes
        ],
        "baseline": review.baseline,
        "earlier": [asdict(old) for old in review.earlier],
        "bridge_changes": list(review.bridge_changes),
    }
