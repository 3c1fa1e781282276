"""Timelines."""

import math
from typing import Sequence

from geometry import Json

Curve = str | list[float]
SMOOTH = "ease-in-out"


def keys(*poses: tuple[float, float] | tuple[float, float, Curve]) -> list[Json]:
    """Each pose is a time, a value and, if it does not ease in and out, its curve."""
    timeline = [
        {"time": round(time, 3), "value": round(value, 2), "curve": curve[0] if curve else SMOOTH}
        for time, value, *curve in poses
    ]
    del timeline[-1]["curve"]
    return timeline


def swing(
    duration: float, amplitude: float, peak: float, mean: float = 0, cycles: int = 1
) -> list[Json]:
    """A cosine that loops, keyed at its ends and extremes. `peak` is a part of one cycle."""
    period = duration / cycles
    extremes = [round((peak % 0.5 + i / 2) * period, 3) for i in range(2 * cycles)]
    times = sorted({0, *extremes, duration})

    def phase(time: float) -> float:
        return math.tau * (time / period - peak)

    def ease(start: float, end: float) -> list[float]:
        """The Bezier that leaves and arrives at the cosine's slopes."""
        scale = (phase(end) - phase(start)) / (math.cos(phase(start)) - math.cos(phase(end))) / 3
        leaving, arriving = scale * math.sin(phase(start)), scale * math.sin(phase(end))
        return [0.33, round(leaving, 2), 0.67, round(1 - arriving, 2)]

    curves: Sequence[Curve] = [*map(ease, times, times[1:]), SMOOTH]
    return keys(*((t, mean + amplitude * math.cos(phase(t)), c) for t, c in zip(times, curves)))
