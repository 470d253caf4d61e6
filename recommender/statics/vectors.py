"""Vectors along an array's last axis, so that all positions are worked on at once."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

AXES: Array = np.eye(3)
_TINY = 1e-300


def dot(one: Array, other: Array) -> Array:
    return np.asarray((one * other).sum(axis=-1))


def size(vectors: Array) -> Array:
    return np.sqrt(dot(vectors, vectors))


def cross(one: Array, other: Array) -> Array:
    return np.asarray(np.cross(one, other), dtype=np.float64)


def unit(vectors: Array) -> Array:
    """A vector of no length stays so."""
    return vectors / np.maximum(size(vectors), _TINY)[..., None]


def squared_to(vectors: Array, axis: Array) -> Array:
    """The part of each vector that is at right angles to a unit axis."""
    return vectors - dot(vectors, axis)[..., None] * axis


def angle_about(axis: Array, start: Array, end: Array) -> Array:
    """In radians, from one direction to the other as seen along the axis, right-handed."""
    start, end = squared_to(start, axis), squared_to(end, axis)
    return np.arctan2(dot(cross(start, end), axis), dot(start, end))


def rotations(turns: Array) -> Array:
    """The matrix of each turn, which is its axis times its angle in radians."""
    angle = size(turns)[..., None, None]
    skew = cross(AXES, unit(turns)[..., None, :])
    return np.asarray(AXES + np.sin(angle) * skew + (1 - np.cos(angle)) * (skew @ skew))


def turned(matrices: Array, vectors: Array) -> Array:
    return np.asarray((matrices @ vectors[..., None])[..., 0])


def turned_back(matrices: Array, vectors: Array) -> Array:
    return turned(matrices.swapaxes(-1, -2), vectors)
