"""Arithmetic and three-valued logic on whole columns.

A value is an array with a second array of bit flags, one bit for each thing that is not known. An
array is a scalar, or has a row axis last, or a trial axis before that (see `trials`). That axis holds
the nominal trial, and then only the trials that can move the value.
"""

import ast
from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from bridgecheck.rulebook.schema import Array
from bridgecheck.rulebook.tables import Rows
from bridgecheck.rulebook.trials import slots

NOISE = 1e-6  # relative: a value this near its limit is at its limit
NOT_A_NUMBER = np.uint64(1)  # the flag of a result that could not be computed
KNOWN = np.uint64(0)


class Value(NamedTuple):
    data: Array
    flags: Array | None = None  # None where everything is known
    tried: int = 0  # a bit for each trial on the trial axis, the nominal one apart

    def map(self, change: Callable[[Array], Array]) -> "Value":
        return Value(change(self.data), None if self.flags is None else change(self.flags), self.tried)

    def over(self, tried: int) -> "Value":
        """The same with a trial axis, if it has one, that holds these trials."""
        if self.tried in (0, tried):
            return self
        index = slots(self.tried, tried)
        return self.map(lambda array: array[index] if array.ndim == 2 else array)._replace(tried=tried)

    def nominal(self) -> "Value":
        return self.map(lambda array: array[0] if array.ndim == 2 else array)._replace(tried=0)

    def surely(self, truth: bool) -> Array:
        agrees = self.data if truth else ~self.data
        return agrees if self.flags is None else agrees & (self.flags == 0)


def merge(*flags: Array | None) -> Array | None:
    present = [item for item in flags if item is not None]
    return reduce(np.bitwise_or, present) if present else None


def aligned(*values: Value) -> tuple[list[Value], int]:
    """The values on one trial axis, and the trials that it holds."""
    tried = 0
    for value in values:
        tried |= value.tried
    return [value.over(tried) for value in values], tried


def tidy(data: Array, flags: Array | None, tried: int) -> Value:
    return Value(data, flags if flags is not None and flags.any() else None, tried)


def doubted(value: Value, reason: Value) -> Value:
    """A value that is also unknown wherever another is."""
    if reason.flags is None:
        return value
    (value, reason), tried = aligned(
        value, Value(reason.flags, None, reason.tried * (reason.flags.ndim == 2))
    )
    return Value(value.data, merge(value.flags, reason.data), tried)


def _off_step(value: Array, step: Array) -> Array:
    distance: Array = np.abs(value - np.round(value / step) * step)
    return distance


OPERATIONS: dict[type | str, Callable[..., Array]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: lambda base, exponent: base ** (exponent if exponent.ndim else float(exponent)),
    ast.USub: np.negative,
    ast.Not: np.logical_not,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": np.log,
    "log10": np.log10,
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "floor": lambda value: np.floor(value + NOISE),
    "clamp": lambda value, low, high: np.minimum(np.maximum(value, low), high),
    "off_step": _off_step,
}


def apply(operation: type | str, values: Sequence[Value]) -> Value:
    values, tried = aligned(*values)
    data = OPERATIONS[operation](*[value.data for value in values])
    return Value(np.asarray(data), merge(*[value.flags for value in values]), tried)


def _at_most(left: Array, right: Array) -> Array:
    return np.asarray(left <= np.maximum(right * (1 + NOISE), right * (1 - NOISE)) + 1e-9)


def compare(operator: type, left: Value, right: Value) -> Value:
    (left, right), tried = aligned(left, right)
    a, b, flags = left.data, right.data, merge(left.flags, right.flags)
    if a.dtype.kind in "bUO":
        return Value(np.asarray(a == b if operator is ast.Eq else a != b), flags, tried)
    if operator in (ast.Eq, ast.NotEq):
        truth = _at_most(a, b) & _at_most(b, a)
    else:
        truth = _at_most(a, b) if operator in (ast.LtE, ast.Gt) else _at_most(b, a)
    if operator in (ast.Gt, ast.Lt, ast.NotEq):
        truth = ~truth
    for side in (left, right):
        # NaN is neither above nor below anything, so it must not quietly pick a branch.
        if (broken := np.isnan(side.data)).any():
            unexplained = broken if side.flags is None else broken & (side.flags == 0)
            flags = merge(flags, np.where(unexplained, NOT_A_NUMBER, KNOWN))
    return Value(np.asarray(truth), flags, tried)


def join(all_needed: bool, left: Value, right: Value) -> Value:
    """`and` or `or`. One side that is surely false settles an `and`, whatever the other is."""
    (left, right), tried = aligned(left, right)
    data = np.asarray(left.data & right.data if all_needed else left.data | right.data)
    flags = merge(left.flags, right.flags)
    if flags is None:
        return Value(data, None, tried)
    settled = left.surely(not all_needed) | right.surely(not all_needed)
    return tidy(data, np.where(settled, KNOWN, flags), tried)


def _light(data: Array) -> Array:
    """A sentence is shared by the rows that choose it, instead of being copied into each."""
    return data.astype(object) if data.ndim == 0 and data.itemsize > 80 else data


def choose(condition: Value, yes: Value, no: Value) -> Value:
    (condition, yes, no), tried = aligned(condition, yes, no)
    data = np.where(condition.data, _light(yes.data), _light(no.data))
    if yes.flags is None and no.flags is None:
        return Value(data, condition.flags, tried)
    either = [KNOWN if side.flags is None else side.flags for side in (yes, no)]
    return tidy(data, merge(condition.flags, np.where(condition.data, either[0], either[1])), tried)


def take(array: Array, index: Array) -> Array:
    """Rows by index. An array that is the same in every row stays as it is."""
    return array if array.ndim == 0 or array.shape[-1] == 1 else array.take(index, axis=-1)


_REDUCERS: dict[str, tuple[np.ufunc, float | bool]] = {
    "largest": (np.maximum, -np.inf),
    "least": (np.minimum, np.inf),
    "total": (np.add, 0.0),
    "every": (np.logical_and, True),
}


def over_rows(function: str, value: Value, rows: Rows, picked: Value | None) -> Value:
    """The largest, least, total or every of a value over each row's group; or the value at its one row."""
    if function == "at":
        return value.map(lambda array: take(array, rows.members[rows.group]))
    reducer, neutral = _REDUCERS[function]
    if picked is not None:
        value = choose(picked, value, Value(np.asarray(neutral)))

    def gather(array: Array, ufunc: np.ufunc, empty: object) -> Array:
        members = take(array, rows.members)
        members = np.broadcast_to(members, (*members.shape[:-1], len(rows.members)))
        filled = rows.bounds[1:] > rows.bounds[:-1]
        groups = np.full((*members.shape[:-1], len(filled)), empty, dtype=members.dtype)
        if filled.any():
            groups[..., filled] = ufunc.reduceat(members, rows.bounds[:-1][filled], axis=-1)
        return groups.take(rows.group, axis=-1)

    data = gather(value.data, reducer, neutral)
    if value.flags is None:
        return Value(data, None, value.tried)
    flags = gather(value.flags, np.bitwise_or, 0)
    if function == "every":
        flags = np.where(gather(value.surely(False), np.logical_or, False), KNOWN, flags)
    return tidy(data, flags, value.tried)
