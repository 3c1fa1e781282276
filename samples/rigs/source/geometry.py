"""Bones and meshes, placed in the coordinates of the art, where y is down."""

import math
from dataclasses import dataclass
from typing import Any, Callable, Sequence

Json = dict[str, Any]
Weights = dict[str, float]
# From a place along a strip and across it, to the weights there.
Weigher = Callable[[float, float], Weights]


@dataclass(frozen=True)
class Bone:
    """Points are complex numbers, x + yj."""

    name: str
    parent: "Bone | None"
    start: complex
    end: complex
    level: bool = False  # it keeps its own angle, however its parent turns

    @property
    def axis(self) -> complex:
        """Its direction in the rig, where y is up."""
        line = (self.end - self.start).conjugate()
        return line / abs(line) if line else 1

    def to_json(self, origin: complex) -> Json:
        parent = self.parent or Bone("", None, origin, origin)
        place = (self.start - parent.start).conjugate() / parent.axis
        turn = self.axis if self.level else self.axis / parent.axis
        fields = {
            "name": self.name,
            "parent": parent.name,
            "x": round(place.real, 2),
            "y": round(place.imag, 2),
            "rotation": round(math.degrees(math.atan2(turn.imag, turn.real)), 2),
            "length": round(abs(self.end - self.start), 2),
            "inherit": "position" if self.level else "",
        }
        return {key: value for key, value in fields.items() if value}


def chain(names: Sequence[str], parent: Bone | None, joints: Sequence[complex]) -> list[Bone]:
    """Bones end to end, through one more joint than there are names."""
    bones = []
    for name, start, end in zip(names, joints, joints[1:]):
        parent = Bone(name, parent, start, end)
        bones.append(parent)
    return bones


@dataclass(frozen=True)
class Mesh:
    """Shows the group of the art whose id is its name."""

    name: str
    rows: list[list[complex]]
    weights: list[list[Weights]]

    def triangles(self) -> list[list[int]]:
        width = len(self.rows[0])
        corners = [
            row * width + column for row in range(len(self.rows) - 1) for column in range(width - 1)
        ]
        return [
            triangle
            for i in corners
            for triangle in ([i, i + 1, i + width + 1], [i, i + width + 1, i + width])
        ]


def strip(
    name: str,
    line: tuple[complex, complex],
    stations: Sequence[float],
    offsets: Callable[[float], Sequence[float]],
    weigh: Weigher,
) -> Mesh:
    """A grid with a row at each distance along the line, and columns at offsets to its left."""
    start, towards = line
    along = (towards - start) / abs(towards - start)
    return Mesh(
        name,
        [[start + along * (s - 1j * offset) for offset in offsets(s)] for s in stations],
        [[weigh(s, offset) for offset in offsets(s)] for s in stations],
    )


def card(name: str, top_left: complex, bottom_right: complex, bone: Bone) -> Mesh:
    """A rectangle that follows one bone."""
    size = bottom_right - top_left
    line = (top_left, top_left + 1j)
    return strip(name, line, [0, size.imag], lambda _: [0, size.real], lambda *_: {bone.name: 1})


def smoothstep(t: float) -> float:
    t = min(max(t, 0), 1)
    return t * t * (3 - 2 * t)


def blend(bones: Sequence[Bone], joints: Sequence[tuple[float, float]], station: float) -> Weights:
    """Hands over from bone to bone. Each joint is its station, and how far it blends each way."""
    passed = [smoothstep((station - at + reach) / (2 * reach)) for at, reach in joints]
    shares = [round(share, 3) for share in [1, *passed, 0]]
    weights = {bone.name: round(a - b, 3) for bone, a, b in zip(bones, shares, shares[1:])}
    return {name: weight for name, weight in weights.items() if weight > 0}
