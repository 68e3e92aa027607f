"""The solids of a ship folder: her hull, and her spaces clipped to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from shipconfig.errors import suggestion
from shipconfig.meshes.clipping import Manifold, convex, manifold_of, mesh_of, union
from shipconfig.meshes.mending import welded
from shipconfig.meshes.mesh import Mesh, box_mesh
from shipconfig.meshes.mesh_files import read_mesh
from shipconfig.meshes.offsets import read_offsets
from shipconfig.meshes.plating import plated
from shipconfig.schema.ship import ShipKeys, SolidKeys
from shipconfig.text.toml_file import Document, Key
from stability.geometry.solid import Solid
from stability.ship.hulls.geometry_hull import GeometryHull
from stability.ship.hulls.staged_heeling import Superstructure
from stability.ship.spaces.solid_shape import SolidShape

APPENDAGE_REACH_M = 5.0
"""A rudder or a pod need not touch the hull, but it is no further off than this."""


@dataclass(frozen=True)
class Solids:
    folder: Path
    document: Document
    ship: ShipKeys

    def hull(self) -> GeometryHull:
        ship = self.ship
        triangles = self._outer_mesh.triangles
        solid = Solid(triangles)
        openings = tuple(each.opening() for each in ship.openings)
        return GeometryHull(
            solid,
            ship.lpp_m,
            ship.depth_m,
            openings,
            ship.hull.deck_edge_m or (),
            tuple(self._superstructures()),
        )

    @cached_property
    def _outer_mesh(self) -> Mesh:
        """What floats her: the moulded hull with its plating and appendages."""
        hull, mesh = self.ship.hull, self._hull_mesh
        assert mesh
        if hull.offsets:
            # Where the offsets are zero, the two sides lie on each other and enclose nothing.
            mesh = Mesh(mesh.vertices, mesh.faces[mesh.triangles[:, :, 1].any(axis=1)])
        self._require_stated_size(Solid(mesh.triangles))
        if hull.offsets and (hull.shell_thickness_m or hull.appendages):
            mesh = welded(mesh.triangles)
        if hull.shell_thickness_m:
            mesh = plated(mesh, hull.shell_thickness_m)
        if not hull.appendages:
            return mesh
        body = manifold_of(mesh)
        if body is None:
            problem = "they cannot be joined to a hull mesh that has cracks. Mend it."
            raise self.document.error(("hull", "appendages"), problem)
        parts = [body]
        for i, keys in enumerate(hull.appendages):
            place = "hull", "appendages", i
            parts.append(self._body(place, keys))
            if parts[-1].min_gap(body, APPENDAGE_REACH_M) >= APPENDAGE_REACH_M:
                problem = f"it is over {APPENDAGE_REACH_M:g} m from the hull. Check its figures."
                raise self.document.error(place, problem)
        mesh = mesh_of(union(parts))
        self._require_stated_size(Solid(mesh.triangles))
        return mesh

    def _superstructures(self) -> Iterator[Superstructure]:
        """Each without what the hull and those before it already enclose."""
        hull = self.ship.hull
        if not self.ship.superstructures:
            return
        is_moulded = not (hull.shell_thickness_m or hull.appendages)
        enclosed = self._hull_body if is_moulded else manifold_of(self._outer_mesh)
        for i, keys in enumerate(self.ship.superstructures):
            place = "superstructures", i
            if enclosed is None:
                raise self.document.error(
                    place, "it cannot be joined to a hull mesh that has cracks."
                )
            body = self._body(place, keys)
            mesh = mesh_of(body - enclosed)
            if not len(mesh.faces) or mesh.signed_volume_m3 < 1e-6:
                raise self.document.error(
                    place, "nothing of it is outside the hull. Check its figures."
                )
            enclosed = enclosed + body
            yield Superstructure(keys.id, Solid(mesh.triangles), keys.floods_at_m)

    def shape(self, index: int) -> SolidShape:
        space = self.ship.spaces[index]
        mesh = self._mesh(index)
        if not len(mesh.faces) or mesh.signed_volume_m3 < 1e-6:
            raise self.document.error(
                ("spaces", index), "nothing of it is inside the hull. Check its figures."
            )
        if np.ptp(mesh.vertices[:, 0]) > 1.5 * self.ship.lpp_m:
            problem = "it is longer than the ship. For a mesh in millimetres, set scale = 0.001."
            raise self.document.error(("spaces", index), problem)
        return SolidShape(Solid(mesh.triangles), space.sounding_pipe_m, space.ullage_reference_m)

    def _mesh(self, index: int) -> Mesh:
        space = self.ship.spaces[index]
        if space.mesh and not space.less:
            return read_mesh(self.folder, space, is_space=True)
        body = self._body(("spaces", index), space)
        if not space.mesh and self._hull_mesh:
            if self._hull_body is None:
                problem = "it cannot be clipped to a hull mesh that has cracks. Give it as a mesh."
                raise self.document.error(("spaces", index), problem)
            body ^= self._hull_body
        others = {
            other.id: other for other in self.ship.spaces if not other.table and other is not space
        }
        for name in space.less or ():
            if name not in others:
                problem = (
                    f'there is no other space "{name}" with geometry. {suggestion(name, others)}'
                )
                raise self.document.error(("spaces", index, "less"), problem)
            body -= self._body(("spaces", index, "less"), others[name])
        return mesh_of(body)

    def _body(self, place: Key, space: SolidKeys) -> Manifold:
        if space.corners_m:
            return convex(space.corners_m)
        is_space = place[0] == "spaces"
        mesh = box_mesh(space.box_m) if space.box_m else read_mesh(self.folder, space, is_space)
        body = manifold_of(mesh)
        if body is None:
            problem = f"the mesh of {space.id} has cracks, so it cannot be cut. Mend it."
            raise self.document.error(place, problem)
        return body

    @cached_property
    def _hull_mesh(self) -> Mesh | None:
        hull = self.ship.hull
        if hull.mesh:
            return read_mesh(self.folder, hull)
        if hull.offsets:
            return read_offsets(self.folder / hull.offsets)
        return box_mesh(hull.box_m) if hull.box_m else None

    @cached_property
    def _hull_body(self) -> Manifold | None:
        return manifold_of(self._hull_mesh) if self._hull_mesh else None

    def _require_stated_size(self, solid: Solid) -> None:
        ship = self.ship
        if not len(solid.triangles):
            raise self.document.error(
                ("hull",), "the hull has no breadth anywhere. Check its figures."
            )
        at = solid.extent
        if not (
            abs(at.aft_m) < 0.25 * ship.lpp_m
            and abs(at.fore_m - ship.lpp_m) < 0.25 * ship.lpp_m
            and 0.9 < at.breadth_m / ship.breadth_m < 1.6
            and abs(at.port_m + at.starboard_m) < 0.5 * ship.breadth_m
            and -ship.depth_m < at.bottom_m < 0.25 * ship.depth_m < at.top_m
        ):
            raise self.document.error(
                ("hull",),
                f"the hull spans x {at.aft_m:.5g} to {at.fore_m:.5g}, y {at.starboard_m:.5g} to "
                f"{at.port_m:.5g} and z {at.bottom_m:.5g} to {at.top_m:.5g} m, which does not fit "
                f"lpp_m {ship.lpp_m:g}, breadth_m {ship.breadth_m:g} and depth_m {ship.depth_m:g}. "
                "Check the scale, axes, origin_m and half; x runs forward from the aft "
                "perpendicular and z up from the baseline.",
            )
