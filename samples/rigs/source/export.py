"""Packs the art into one PNG, and writes the rig beside it."""

import json
import math
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterable
from xml.etree import ElementTree

from geometry import Bone, Json, Mesh

SVG = "http://www.w3.org/2000/svg"
GUTTER = 3
LINE_WIDTH = 120


@dataclass(frozen=True)
class Sample:
    name: str
    art: str  # SVG, with a top-level group for each mesh
    origin: complex  # the point of the art that is (0, 0) in the rig
    bones: list[Bone]
    meshes: list[Mesh]  # back to front
    animations: Json
    constraints: list[Json] = field(default_factory=list)
    page_width: int = 512  # the most, in the art's units
    zoom: float = 1.5  # pixels to one of them


class Rows(list[list[Any]]):
    """One array, written with each of these rows on a line."""


def bounds(mesh: Mesh) -> tuple[complex, complex]:
    """Its top left corner and its size, with a gutter all round."""
    xs = [point.real for row in mesh.rows for point in row]
    ys = [point.imag for row in mesh.rows for point in row]
    corner = complex(math.floor(min(xs)) - GUTTER, math.floor(min(ys)) - GUTTER)
    return corner, complex(math.ceil(max(xs)) + GUTTER, math.ceil(max(ys)) + GUTTER) - corner


def pack(sample: Sample) -> tuple[dict[str, complex], complex]:
    """Shelves the meshes, tallest first. Returns how far each moves, and the page's size."""
    shifts = {}
    place = page = 0j
    for mesh in sorted(sample.meshes, key=lambda mesh: -bounds(mesh)[1].imag):
        corner, size = bounds(mesh)
        if place.real + size.real > sample.page_width:
            place = complex(0, page.imag)
        shifts[mesh.name] = place - corner
        end = place + size
        page = complex(max(page.real, end.real), max(page.imag, end.imag))
        place += size.real
    # Even sides stay whole pixels at the zoom.
    return shifts, page + complex(page.real % 2, page.imag % 2)


def draw_page(sample: Sample, shifts: dict[str, complex], page: complex) -> bytes:
    ElementTree.register_namespace("", SVG)
    root = ElementTree.fromstring(sample.art)
    root.set("viewBox", f"0 0 {page.real} {page.imag}")
    for group in root.findall(f"{{{SVG}}}g"):
        shift = shifts[group.attrib["id"]]
        group.set("transform", f"translate({shift.real} {shift.imag})")
    data: bytes = ElementTree.tostring(root)
    for command in (["rsvg-convert", f"--zoom={sample.zoom}"], ["pngquant", "--nofs", "-s1", "-"]):
        data = subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout
    return data


def pair(x: float, y: float, digits: int) -> list[float]:
    return [round(x, digits), round(y, digits)]


def mesh_json(sample: Sample, mesh: Mesh, shift: complex, page: complex) -> Json:
    def vertex(point: complex) -> list[float]:
        return pair(point.real - sample.origin.real, sample.origin.imag - point.imag, 1)

    def uv(point: complex) -> list[float]:
        return pair((point + shift).real / page.real, (point + shift).imag / page.imag, 4)

    triangles, per_row = mesh.triangles(), 2 * (len(mesh.rows[0]) - 1)
    return {
        "name": mesh.name,
        "image": f"{sample.name}.png",
        "vertices": Rows(list(map(vertex, row)) for row in mesh.rows),
        "uvs": Rows(list(map(uv, row)) for row in mesh.rows),
        "triangles": Rows(triangles[i : i + per_row] for i in range(0, len(triangles), per_row)),
        "weights": Rows(mesh.weights),
    }


def inline(value: Any) -> str:
    """JSON on one line, with 1.0 as 1."""
    if isinstance(value, Rows):
        return inline([item for row in value for item in row])
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {inline(item)}' for key, item in value.items()) + "}"
    return json.dumps(int(value) if isinstance(value, float) and value.is_integer() else value)


def layout(value: Any, indent: str = "") -> str:
    """JSON that breaks only what is too long for a line."""
    text, inner = inline(value), indent + "  "
    if len(indent + text) <= LINE_WIDTH:
        return text
    lines: Iterable[str]
    if isinstance(value, Rows):
        lines = (inline(row)[1:-1] for row in value)
    elif isinstance(value, list):
        lines = (layout(item, inner) for item in value)
    else:
        lines = (f'"{key}": {layout(item, inner)}' for key, item in value.items())
    return f"{text[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{text[-1]}"


def export(sample: Sample, folder: Path) -> None:
    shifts, page = pack(sample)
    rig = {
        "limber": 1,
        "bones": [bone.to_json(sample.origin) for bone in sample.bones],
        "constraints": sample.constraints,
        "animations": sample.animations,
        "meshes": [mesh_json(sample, mesh, shifts[mesh.name], page) for mesh in sample.meshes],
    }
    folder.mkdir(exist_ok=True)
    (folder / f"{sample.name}.png").write_bytes(draw_page(sample, shifts, page))
    text = layout({key: value for key, value in rig.items() if value})
    (folder / f"{sample.name}.json").write_text(text + "\n", encoding="utf-8")
