"""Values that know where they came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Point = tuple[float, float, float]
Side = Literal["left", "right"]  # looking up-station
Elements = tuple[int, ...]  # indices into Scene.elements


class Source(StrEnum):
    GEOMETRY = "geometry"
    PROPERTY = "property"
    TABLE = "table"  # the AISC shapes table
    PROJECT = "project"
    DEFAULT = "default"


@dataclass(frozen=True, slots=True)
class Measured:
    """A number whose true value lies within `precision` of `value`; 0 means exact."""

    value: float
    source: Source = Source.GEOMETRY
    precision: float = 0.0
    detail: str = ""  # the property, project key or method that gave it


@dataclass(frozen=True, slots=True)
class Steel:
    """A steel grade.

    `grade` is the ASTM A709 name where there is one ("36", "50", "50S", "50W", "HPS 50W", "50CR",
    "HPS 70W", "HPS 100W"), any other designation as written ("S355"), or "" where only strengths
    are stated. `fy` and `fu` are set only where the model or project states them as numbers: the
    strengths of named grades are in the rules.
    """

    grade: str
    source: Source
    detail: str = ""
    fy: float | None = None
    fu: float | None = None


def stacked(points: Sequence[Point]) -> Floats:
    """(n, 3), in a third of the time that np.array takes."""
    return np.fromiter(chain.from_iterable(points), float, 3 * len(points)).reshape(-1, 3)
