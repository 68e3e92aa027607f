"""Cuts a solid by a plane, exactly. Hulls, liquids and flooded spaces all go through `cut`.

The part below the plane is a sum of tetrahedra from the solid's own origin: one for each whole
or clipped triangle, and one cone to the waterplane. The waterplane comes from its outline, by
Green's theorem. A corner that lies on the plane counts as above it, which settles planes through
corners, along edges and along faces without a tolerance.
"""

import math
from typing import NamedTuple

from stability.geometry.compiler import compiled_lean
from stability.quantities import Floats, Integers, Point


class Pack(NamedTuple):
    """Solids laid end to end. Coordinates are taken from each solid's origin."""

    triangles: Floats  # three corners, and their determinant
    groups: Floats  # box centre, box half-size, sum of determinants, and its three moments
    links: Integers  # groups in this branch, first triangle, end triangle; depth first
    origins: Floats
    roots: Integers  # each solid's first group


class Frame(NamedTuple):
    """Level and upright directions in the ship's axes."""

    forward: Point
    port: Point
    up: Point


class Cut(NamedTuple):
    """Integrals below and on a plane, about the ship's origin, so that cuts add up.

    u runs forward in the plane and v to port.
    """

    volume: float
    moment_x: float
    moment_y: float
    moment_z: float
    area: float
    area_u: float
    area_v: float
    area_uu: float
    area_vv: float
    area_uv: float
    least_u: float
    greatest_u: float


@compiled_lean
def frame_at(heel_rad: float, pitch_rad: float) -> Frame:
    sin_heel, cos_heel = math.sin(heel_rad), math.cos(heel_rad)
    sin_pitch, cos_pitch = math.sin(pitch_rad), math.cos(pitch_rad)
    return Frame(
        (cos_pitch, -sin_pitch * sin_heel, -sin_pitch * cos_heel),
        (0.0, cos_heel, -sin_heel),
        (sin_pitch, cos_pitch * sin_heel, cos_pitch * cos_heel),
    )


@compiled_lean
def along(direction: Point, x: float, y: float, z: float) -> float:
    return direction[0] * x + direction[1] * y + direction[2] * z


@compiled_lean
def span(pack: Pack, solid: int, up: Point) -> tuple[float, float]:
    """Two offsets between which the whole solid lies."""
    box, origin = pack.groups[pack.roots[solid]], pack.origins[solid]
    middle = along(up, origin[0] + box[0], origin[1] + box[1], origin[2] + box[2])
    reach = abs(up[0]) * box[3] + abs(up[1]) * box[4] + abs(up[2]) * box[5]
    return middle - reach, middle + reach


@compiled_lean
def cut(pack: Pack, solid: int, frame: Frame, offset: float) -> Cut:  # noqa: PLR0915
    """The part of one solid that lies below the plane up · p = offset."""
    triangles, groups, links = pack.triangles, pack.groups, pack.links
    forward, port, up = frame
    ox, oy, oz = pack.origins[solid, 0], pack.origins[solid, 1], pack.origins[solid, 2]
    level = offset - along(up, ox, oy, oz)
    spread = (abs(up[0]), abs(up[1]), abs(up[2]))
    volume = mx = my = mz = area = su = sv = suu = svv = suv = 0.0
    least, greatest = math.inf, -math.inf

    group = pack.roots[solid]
    end = group + links[group, 0]
    while group < end:
        height = along(up, groups[group, 0], groups[group, 1], groups[group, 2]) - level
        reach = along(spread, groups[group, 3], groups[group, 4], groups[group, 5])
        if abs(height) > reach:
            if height < 0:
                volume += groups[group, 6]
                mx += groups[group, 7]
                my += groups[group, 8]
                mz += groups[group, 9]
            group += links[group, 0]
            continue
        if links[group, 0] == 1:
            for i in range(links[group, 1], links[group, 2]):
                ax, ay, az = triangles[i, 0], triangles[i, 1], triangles[i, 2]
                bx, by, bz = triangles[i, 3], triangles[i, 4], triangles[i, 5]
                cx, cy, cz = triangles[i, 6], triangles[i, 7], triangles[i, 8]
                ha = along(up, ax, ay, az) - level
                hb = along(up, bx, by, bz) - level
                hc = along(up, cx, cy, cz) - level
                below = int(ha < 0) + int(hb < 0) + int(hc < 0)
                whole = triangles[i, 9]
                if below >= 2:
                    volume += whole
                    mx += whole * (ax + bx + cx)
                    my += whole * (ay + by + cy)
                    mz += whole * (az + bz + cz)
                if below in (0, 3):
                    continue
                # Turn the triangle until corner a is the one alone on its side of the plane.
                if (ha < 0) == (hc < 0):
                    ax, ay, az, ha, bx, by, bz, hb, cx, cy, cz, hc = (
                        bx, by, bz, hb, cx, cy, cz, hc, ax, ay, az, ha,
                    )  # fmt: skip
                elif (ha < 0) == (hb < 0):
                    ax, ay, az, ha, bx, by, bz, hb, cx, cy, cz, hc = (
                        cx, cy, cz, hc, ax, ay, az, ha, bx, by, bz, hb,
                    )  # fmt: skip
                sign = 1.0 if below == 1 else -1.0
                s, t = ha / (ha - hb), ha / (ha - hc)
                px, py, pz = ax + s * (bx - ax), ay + s * (by - ay), az + s * (bz - az)
                qx, qy, qz = ax + t * (cx - ax), ay + t * (cy - ay), az + t * (cz - az)
                tip = sign * s * t * whole
                volume += tip
                mx += tip * (ax + px + qx)
                my += tip * (ay + py + qy)
                mz += tip * (az + pz + qz)

                pu, pv = along(forward, px, py, pz), along(port, px, py, pz)
                qu, qv = along(forward, qx, qy, qz), along(port, qx, qy, qz)
                fan = sign * (qu * pv - pu * qv)
                area += fan
                su += fan * (pu + qu)
                sv += fan * (pv + qv)
                suu += fan * (pu * pu + pu * qu + qu * qu)
                svv += fan * (pv * pv + pv * qv + qv * qv)
                suv += fan * (pu * (2 * pv + qv) + qu * (pv + 2 * qv))
                least, greatest = min(least, pu, qu), max(greatest, pu, qu)
        group += 1

    area, su, sv, suu, svv, suv = area / 2, su / 6, sv / 6, suu / 12, svv / 12, suv / 24
    volume = volume / 6 + level * area / 3
    mx = mx / 24 + level / 4 * (su * forward[0] + sv * port[0] + level * area * up[0])
    my = my / 24 + level / 4 * (su * forward[1] + sv * port[1] + level * area * up[1])
    mz = mz / 24 + level / 4 * (su * forward[2] + sv * port[2] + level * area * up[2])
    u, v = along(forward, ox, oy, oz), along(port, ox, oy, oz)
    return Cut(
        volume,
        mx + volume * ox,
        my + volume * oy,
        mz + volume * oz,
        area,
        su + area * u,
        sv + area * v,
        suu + 2 * su * u + area * u * u,
        svv + 2 * sv * v + area * v * v,
        suv + su * v + sv * u + area * u * v,
        least + u,
        greatest + u,
    )


@compiled_lean
def fill(
    pack: Pack, solid: int, frame: Frame, volume: float, guess: float, near_m: float
) -> tuple[float, Cut]:
    """The offset of the plane that has this volume below it, or is near_m from that, and the cut there."""
    low, high = span(pack, solid, frame.up)
    tolerance = 1e-10 * pack.groups[pack.roots[solid], 6] / 6
    offset = guess if low < guess < high else (low + high) / 2
    part = cut(pack, solid, frame, offset)
    for step in range(100):
        short = volume - part.volume
        if abs(short) <= max(tolerance, near_m * part.area) or high - low < 1e-12:
            break
        if short > 0:
            low = offset
        else:
            high = offset
        offset += short / part.area
        if not low < offset < high or step > 20:
            offset = (low + high) / 2
        part = cut(pack, solid, frame, offset)
    return offset, part


@compiled_lean
def own_inertias(part: Cut) -> tuple[float, float, float]:
    """The waterplane's uu, vv and uv inertias about its own centre."""
    if part.area < 1e-9:
        return 0.0, 0.0, 0.0
    return (
        part.area_uu - part.area_u**2 / part.area,
        part.area_vv - part.area_v**2 / part.area,
        part.area_uv - part.area_u * part.area_v / part.area,
    )


@compiled_lean
def measure(
    pack: Pack, solid: int, heel_rad: float, pitch_rad: float, offset: float, volume: float
) -> tuple[float, ...]:
    """A cut for callers outside the compiled code: at a volume if one is given, else the offset.

    Gives the fields of `solid.Slice`, in their order, with the centre still as a moment.
    """
    frame = frame_at(heel_rad, pitch_rad)
    if volume >= 0:
        offset, part = fill(pack, solid, frame, volume, math.inf, 0.0)
    else:
        part = cut(pack, solid, frame, offset)
    lengthwise, crosswise, _ = own_inertias(part)
    wet = part.area >= 1e-9
    return (
        part.moment_x,
        part.moment_y,
        part.moment_z,
        part.volume,
        offset,
        part.area,
        part.area_u / part.area if wet else 0.0,
        part.area_v / part.area if wet else 0.0,
        crosswise,
        lengthwise,
        part.greatest_u - part.least_u if wet else 0.0,
    )
