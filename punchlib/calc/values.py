"""A value is one case or a whole sweep. These stand in for numpy's functions, which are slow on a single case."""

from typing import Any, TypeAlias

import numpy as np

# A float, or a flat array in a sweep. numpy's stubs cannot follow arithmetic on that union, so it is left open.
Value: TypeAlias = Any
Condition: TypeAlias = Any  # likewise a bool, or an array of them


def anywhere(condition: Condition) -> bool:
    """Whether a condition holds, in any case if it is an array."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def where(condition: Condition, then: Value, otherwise: Value) -> Value:
    """One value where the condition holds, and another elsewhere."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def least(one: Value, other: Value) -> Value:
    """The smaller of two values, or NaN if either is."""
    if type(one) is type(other) is np.float64:
        return other if other < one or other != other else one
    return np.minimum(one, other)


def most(one: Value, other: Value) -> Value:
    """The larger of two values, or NaN if either is."""
    if type(one) is type(other) is np.float64:
        return other if other > one or other != other else one
    return np.maximum(one, other)
