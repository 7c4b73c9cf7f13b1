"""The placed solids of a file's products, in columns, with every failure kept."""

from collections import defaultdict
from dataclasses import dataclass, field
from operator import itemgetter

import numpy as np

from bridgecheck.errors import InputError
from bridgecheck.ifc.columns import OMITTED, Rows, as_refs
from bridgecheck.ifc.meshes import Mesh, turn_outward
from bridgecheck.ifc.model import Model
from bridgecheck.ifc.placements import Placements
from bridgecheck.ifc.solids import MAX_SOLIDS, Solids
from bridgecheck.ifc.step import Row, text
from bridgecheck.model.values import Floats, Ints

_BLOCK = 4096  # solids placed at a time, so that the work stays in the cache
_FAR = 1e12  # no coordinate in any unit is as large

# Representations in order of preference. Some exporters invent identifiers, and those come second.
_RANKS = {"body": 0, "facetation": 2, "body-fallback": 2, "surface": 3, "reference": 4}
_NEVER = 5
_NEVER_SOLID = ("BoundingBox", "Curve2D", "Curve3D", "GeometricCurveSet")
_NEVER_BODY = {"axis", "footprint", "box", "annotation", "profile", "clearance", "cog", "lighting", "plan"}


@dataclass
class Bodies:
    """Owners are indices into the list of products that was given."""

    meshes: list[Mesh]
    owner: Ints
    mesh: Ints
    item: Ints
    transform: Floats  # (n, 4, 4)
    failures: dict[int, str] = field(default_factory=dict)
    doubts: dict[str, set[int]] = field(default_factory=lambda: defaultdict(set))

    def keep(self, wanted: np.ndarray) -> None:
        if not wanted.all():
            self.owner, self.mesh = self.owner[wanted], self.mesh[wanted]
            self.item, self.transform = self.item[wanted], self.transform[wanted]


def _body_items(rows: Rows, shapes: Ints, first_opening: int) -> tuple[Ints, Ints, Ints]:
    """The items of each shape's best representation, after their owners; and the owners of a broken shape."""
    shaped = np.flatnonzero(shapes != OMITTED)
    holder, refs = rows.select(shapes[shaped]).members(3)
    owner, views = shaped[holder], rows.select(refs)
    identifiers, which = views.words(2)
    names = [text(identifier).lower() for identifier in identifiers]
    rank = np.array([_NEVER if name in _NEVER_BODY else _RANKS.get(name, 1) for name in names], int)[which]
    # An opening's "Reference" shape records a hole that its host's body already has.
    rank[views.says(3, *_NEVER_SOLID) | ((rank == _RANKS["reference"]) & (owner >= first_opening))] = _NEVER
    best = np.full(len(shapes), _NEVER - 1)
    np.minimum.at(best, owner, rank)
    chosen = np.flatnonzero(rank == best[owner])
    # In another context than the first, it is another view of the same body.
    context = views.targets(1)[chosen]
    chosen = chosen[context == context[owner[chosen].searchsorted(owner[chosen])]]
    holder, items = views.members(4)
    wanted = np.isin(holder, chosen, kind="table")
    kinds, which = views.words(0)
    unreadable = np.array([not kind.endswith("REPRESENTATION") for kind in kinds], bool)[which]
    unreadable[holder[wanted & (items > 0)]] = True
    wanted &= items <= 0
    return owner[holder[wanted]], items[wanted], np.unique(owner[unreadable])


def _uses(solids: Solids, items: Ints) -> tuple[Ints, Ints]:
    """The group that each item stands for, and the frame that places it."""
    records = solids.model.file.rows.select(items)
    maps, frames = records.targets(1), records.targets(2)
    mapped = np.flatnonzero(records.says(0, "IFCMAPPEDITEM") & (maps < 0) & (frames < 0))
    # The first item to use a map is read for all.
    _, firsts, same = np.unique(maps[mapped], return_index=True, return_inverse=True)
    reader = np.arange(len(items))
    reader[mapped] = mapped[firsts[same]]
    read = np.flatnonzero(reader == np.arange(len(items)))
    uses = list(map(solids.item, items[read].tolist()))
    groups = np.empty(len(items), np.intp)
    groups[read] = [use[0] for use in uses]
    frames[read] = as_refs([use[1] for use in uses])
    return groups[reader], frames


def read_bodies(model: Model, placements: Placements, products: list[Row], first_opening: int) -> Bodies:
    file = model.file
    solids = Solids(model)
    placement_refs, shapes = (list(map(itemgetter(column), products)) for column in (6, 7))
    use_owner, items, broken = _body_items(file.rows, as_refs(shapes), first_opening)
    failures = {owner: file.cause(shapes[owner]) for owner in broken.tolist()}
    use_group, frames = _uses(solids, items)
    unusable = _finish_meshes(solids)

    groups = solids.groups
    world, local = placements.world, model.frames.transforms
    standing, framing = world.positions(placement_refs), local.positions(frames)

    sizes = np.array([len(group.meshes) for group in groups], dtype=np.intp)
    counts = sizes[use_group]
    if counts.sum() > MAX_SOLIDS:
        raise InputError(f"{file.name} holds more than the limit of {MAX_SOLIDS:,} solids.")
    use = np.arange(len(items)).repeat(counts)
    member = np.arange(len(use)) + ((sizes.cumsum() - sizes)[use_group] - (counts.cumsum() - counts))[use]
    mesh = np.array([index for group in groups for index in group.meshes], dtype=np.intp)[member]
    inner = np.array([transform for group in groups for transform in group.transforms]).reshape(-1, 4, 4)
    is_nested = (inner != np.eye(4)).any(axis=(1, 2))
    transform = np.empty((len(use), 4, 4))
    for first in range(0, len(use), _BLOCK):
        rows = slice(first, first + _BLOCK)
        uses, members = slice(use[first], use[rows][-1] + 1), member[rows]
        outer = world.values.take(standing[use_owner[uses]], axis=0) @ local.values.take(
            framing[uses], axis=0
        )
        transform[rows] = outer.take(use[rows] - uses.start, axis=0)
        nested = np.flatnonzero(is_nested[members])
        transform[first + nested] = transform.take(first + nested, axis=0) @ inner.take(
            members[nested], axis=0
        )
    bodies = Bodies(solids.meshes, use_owner[use], mesh, use, transform, failures)

    noted = np.array([bool(group.failures or group.doubts) for group in groups], dtype=bool)
    for index in np.flatnonzero(noted[use_group]):
        group, owner = groups[use_group[index]], int(use_owner[index])
        if group.failures:
            failures.setdefault(owner, group.failures[0])
        for doubt in group.doubts:
            bodies.doubts[doubt].add(owner)
    for owner, ref in enumerate(placement_refs if placements.doubts else ()):
        for doubt in placements.doubts_of(ref):
            bodies.doubts[doubt].add(owner)

    adrift = ~(np.abs(bodies.transform.reshape(-1, 16) @ np.ones(16)) < _FAR)
    lost = adrift | np.isin(mesh, list(unusable))
    for solid in np.flatnonzero(lost):
        owner = int(bodies.owner[solid])
        if owner in failures:
            continue
        if not adrift[solid]:
            failures[owner] = unusable[mesh[solid]]
        elif np.abs(world.values[standing[owner]]).max() < _FAR:
            failures[owner] = file.cause(int(items[use[solid]]))
        else:
            failures[owner] = placements.cause(placement_refs[owner])
    bodies.keep(~lost)
    return bodies


def _finish_meshes(solids: Solids) -> dict[int, str]:
    """Fills in the kernel's meshes, winds all outward, and says why each unusable one is so."""
    file, meshes = solids.model.file, solids.meshes
    if solids.for_kernel:
        from bridgecheck.ifc.kernel import mesh_items

        made = mesh_items(solids.model, [solids.sources[index] for index in solids.for_kernel])
        for index in solids.for_kernel:
            if mesh := made.get(solids.sources[index]):
                meshes[index].vertices, meshes[index].faces = mesh.vertices, mesh.faces
    unusable = {}
    for index, mesh in enumerate(meshes):
        if not (len(mesh.faces) and np.abs(mesh.vertices).max() < _FAR):
            ref = solids.sources[index]
            unusable[index] = file.fault(ref) or solids.for_kernel.get(index) or file.cause(ref)
    turn_outward([mesh for index, mesh in enumerate(meshes) if index not in unusable])
    return unusable
