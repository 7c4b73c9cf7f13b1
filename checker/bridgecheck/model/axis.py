"""The line of a girder in space."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bridgecheck.model.values import Floats, Ints


@dataclass(frozen=True, eq=False)
class Axis:
    """The centre of the top edge of the web, as a polyline in scene coordinates."""

    stations: Floats  # (k,) plan distance from the girder's start
    points: Floats  # (k, 3)

    def at(self, station: Floats | float) -> Floats:
        """The points at stations, which are held within the girder."""
        coordinates = [np.interp(station, self.stations, column) for column in self._columns]
        return np.array(coordinates) if isinstance(station, float) else np.stack(coordinates, axis=-1)

    @cached_property
    def _columns(self) -> tuple[Floats, ...]:
        return tuple(np.ascontiguousarray(self.points.T))

    def heading(self, station: Floats | float) -> Floats:
        """The unit plan direction (x, y) of rising stations."""
        chord = self.stations[1:-1].searchsorted(station, side="right")
        direction: Floats = self._chords[:, :2].take(chord, axis=0)
        return direction

    @cached_property
    def _chords(self) -> Floats:
        """Each chord's step for a unit of station."""
        step = np.diff(self.points, axis=0)
        return np.asarray(step / np.hypot(step[:, 0], step[:, 1])[:, None])

    def locate(self, points: Floats) -> Floats:
        """(n, 3) points as (station, offset to the right, height above the top of the web).

        The end chords are extended, so a point beyond the girder has a station outside it.
        """
        (x, y, z), (x0, y0, z0), (east, north, grade) = points.T, self._columns, self._chords.T
        chord = np.zeros(1, dtype=np.intp)
        if len(east) > 1:
            chord = self._guess_chords(points)
            moving = np.arange(len(points))
            for _ in range(5):  # two or three steps settle any bridge's curvature
                old = chord[moving]
                run = (x[moving] - x0[old]) * east[old] + (y[moving] - y0[old]) * north[old]
                chord[moving] = new = self.stations[1:-1].searchsorted(self.stations[old] + run)
                moving = moving[new != old]
                if not len(moving):
                    break
        x, y, east, north = x - x0[chord], y - y0[chord], east[chord], north[chord]
        run = x * east + y * north
        return np.column_stack(
            [self.stations[chord] + run, x * north - y * east, z - z0[chord] - grade[chord] * run]
        )

    def _guess_chords(self, points: Floats) -> Ints:
        whole = self.points[-1, :2] - self.points[0, :2]
        if (self._chords[:, :2] @ whole).min() > 0.5 * np.hypot(*whole):
            return np.asarray((self.points[1:-1, :2] @ whole).searchsorted(points[:, :2] @ whole))
        # A loop ramp turns back on itself, so start from the nearest of a few points along it.
        marks = np.linspace(0, self.stations[-1], 13)
        plan = self.at(marks)[:, :2]
        nearest = ((plan**2).sum(axis=1) - 2 * points[:, :2] @ plan.T).argmin(axis=1)
        return np.asarray(self.stations[1:-1].searchsorted(marks[nearest]))
