"""A depth buffer in NumPy, so that pictures need no display and no graphics driver."""

import numpy as np
from numpy.typing import NDArray

from bridgecheck.model.values import Floats, Ints
from bridgecheck.report.bcf.solids import ranges

# A cell holds nearness in its high bits and a triangle's number in its low ones, so that one
# maximum both tests depth and records the winner. Zero is empty.
Cells = NDArray[np.int64]
NUMBER_BITS = 24
_NEARNESS = 2.0**37
_BATCH = 1 << 16  # pixels filled at a time; small enough to stay in the processor's cache


def clipped(triangles: Floats, distances: Floats) -> tuple[Floats, Ints]:
    """The parts of triangles where `distances`, given at each corner, is positive; and whose each is."""
    inside = distances > 0
    if inside.all():
        return triangles, np.arange(len(triangles))
    count = inside.sum(axis=1)
    whole, cut = np.flatnonzero(count == 3), np.flatnonzero((count == 1) | (count == 2))
    lone = count[cut] == 1
    # Start each cut triangle at the corner that is alone on its side.
    order = ((inside[cut] == lone[:, None]).argmax(axis=1)[:, None] + np.arange(3)) % 3
    a, b, c = triangles[cut[:, None], order].transpose(1, 0, 2)
    da, db, dc = distances[cut[:, None], order].T[:, :, None]
    ab, ac = a + (b - a) * da / (da - db), a + (c - a) * da / (da - dc)
    pieces = [
        triangles[whole],
        np.stack([a, ab, ac], axis=1)[lone],
        np.stack([ab, b, c], axis=1)[~lone],
        np.stack([ab, c, ac], axis=1)[~lone],
    ]
    return np.concatenate(pieces), np.concatenate([whole, cut[lone], cut[~lone], cut[~lone]])


def may_show(triangles: Floats) -> NDArray[np.bool_]:
    """False for one that lies between two rows or two columns of pixel centres, as most of a bolt's do."""
    first, second, third = np.ceil(np.ascontiguousarray(triangles.transpose(1, 2, 0)[:, :2]) - 0.5)
    across, down = (first != second) | (first != third)
    return np.asarray(across & down)


def fill(cells: Cells, triangles: Floats, numbers: Ints) -> None:
    """Draw triangles whose corners are (column, row, nearness), with nearness in (0, 1] and linear."""
    height, width = cells.shape
    corners = triangles[:, :, 1].argsort(axis=1).T + 3 * np.arange(len(triangles))
    ordered = triangles.reshape(-1, 3).T.take(corners, axis=1)
    (x0, x1, x2), (y0, y1, y2), (w0, w1, w2) = ordered
    area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    beside = (np.maximum(np.maximum(x0, x1), x2) < 0) | (np.minimum(np.minimum(x0, x1), x2) > width)
    drawn = (np.abs(area) > 1e-6) & ~beside
    area = np.where(drawn, area, 1.0)
    by_column = ((w1 - w0) * (y2 - y0) - (w2 - w0) * (y1 - y0)) / area
    by_row = ((w2 - w0) * (x1 - x0) - (w1 - w0) * (x2 - x0)) / area
    at_origin = w0 - by_column * x0 - by_row * y0
    long_slope = (x2 - x0) / np.maximum(y2 - y0, 1e-9)

    for top, bottom, x_top, x_bottom in ((y0, y1, x0, x1), (y1, y2, x1, x2)):
        first = _pixel(top, height)
        counts = np.where(drawn, _pixel(bottom, height) - first, 0)
        rows, of = ranges(first, counts), np.repeat(np.arange(len(counts)), counts)
        y = rows + 0.5
        short = x_top[of] + (y - top[of]) * ((x_bottom - x_top) / np.maximum(bottom - top, 1e-9))[of]
        long = x0[of] + (y - y0[of]) * long_slope[of]
        left = _pixel(np.minimum(short, long), width)
        lengths = _pixel(np.maximum(short, long), width) - left
        some = np.flatnonzero(lengths)
        of, left, y = of[some], left[some], y[some]
        nearness = np.clip(at_origin[of] + by_column[of] * (left + 0.5) + by_row[of] * y, 0, 1)
        starts = ((nearness * _NEARNESS).astype(np.int64) << NUMBER_BITS) + numbers[of]
        steps = (np.clip(by_column[of], -1, 1) * _NEARNESS).astype(np.int64) << NUMBER_BITS
        _fill_runs(cells.reshape(-1), rows[some] * width + left, lengths[some], starts, steps)


def _pixel(edge: Floats, limit: int) -> Ints:
    """The first pixel whose centre lies at or past an edge."""
    return np.ceil(edge - 0.5).clip(0, limit).astype(np.intp)


def _fill_runs(cells: Cells, first: Ints, lengths: Ints, starts: Cells, steps: Cells) -> None:
    ends = np.cumsum(lengths)
    if not len(ends):
        return
    cuts = [0, *ends.searchsorted(np.arange(_BATCH, ends[-1], _BATCH)).tolist(), len(ends)]
    for batch in map(slice, cuts, cuts[1:]):
        counts = lengths[batch]
        before = np.cumsum(counts) - counts
        count = np.arange(counts.sum())
        # The products may wrap round, but their sum is exact.
        values = np.repeat(steps[batch], counts)
        values *= count
        values += np.repeat(starts[batch] - steps[batch] * before, counts)
        count += np.repeat(first[batch] - before, counts)
        np.maximum.at(cells, count, values)
