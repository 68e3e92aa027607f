"""Each kind of table: its columns, and the names that booklets usually give them."""

from dataclasses import dataclass

from shipconfig.importing.mapping import TableKind

_DRAUGHT = "draught draft t d tm draughtmld draftmld draughtmoulded draftmoulded mouldeddraught "
USUAL_NAMES = {
    "draught_m": _DRAUGHT + "mouldeddraft meandraught meandraft осадка tiefgang",
    "trim_m": "trim tr дифферент",
    "heel_deg": "heel heelangle angleofheel list φ θ крен",
    "displacement_t": "displacement displ disp δ ∆ displsw dispsw displacementsw водоизмещение",
    "lcb_m": "lcb xb",
    "vcb_m": "vcb kb zb",
    "lcf_m": "lcf lca xf",
    "kmt_m": "kmt km tkm kmtrans",
    "kml_m": "kml lkm kmlong",
    "tpc_t_cm": "tpc tpcm tpcsw tcp",
    "mct_tm_cm": "mct mtc mctc mct1cm mtcm mctcm",
    "lwl_m": "lwl waterlinelength",
    "waterplane_area_m2": "wpa awp aw wla waterplanearea",
    "kn_m": "kn",
    "angle_deg": "angle floodangle floodingangle downfloodingangle deckangle deckedgeangle θf φf",
    "area_m2": "area windagearea lateralarea sectionarea sectionalarea",
    "centre_m": "centre center vcg vca",
    "lever_m": "lever arm",
    "underwater_centre_m": "underwatercentre underwatercenter",
    "sounding_m": "sounding sound sndg snd level innage depth depthofcargo",
    "ullage_m": "ullage ull",
    "volume_m3": "volume vol netvolume vnet capacity",
    "lcg_m": "lcg xg cgx",
    "tcg_m": "tcg yg cgy",
    "vcg_m": "vcg kg zg cgz",
    "inertia_m4": "inertia imom it ix momentofinertia transverseinertia",
    "grain_moment_m4": "grainmoment vhm volumetricheelingmoment",
    "correction_m": "correction corr",
    "correction_m3": "volumecorrection",
    "aft_m": "aft aftend xaft xmin x1 from frmin aftframe",
    "fore_m": "fore fwd foreend fwdend xfore xfwd xmax x2 to frmax foreframe",
    "mass_t": "mass weight wt",
    "fsm_tm": "fsm freesurfacemoment",
    "x_m": "x position fr frame",
    "z_m": "z height waterline wl",
    "half_breadth_m": "halfbreadth halfbeam y",
    "min_gm_m": "mingm gmmin minimumgm gmreq requiredgm",
    "max_kg_m": "maxkg kgmax maximumkg maxvcg allowablekg",
    "max_deadweight_moment_tm": "maxdeadweightmoment",
    "frame": "frame fr frameno",
    "id": "id tank tankid code space compartment",
    "name": "name item description",
    "kind": "kind type contents",
    "density_t_m3": "density rho ρ sg",
    "stowage_factor_m3_t": "stowagefactor sf",
    "percent": "percent fill filling",
    "shear_kn": "shear shearforce sf",
    "hogging_knm": "hogging hog",
    "sagging_knm": "sagging sag",
}
TEXT_COLUMNS = ("id", "name", "kind", "free_surface", "grain")
_AT, _LEVEL = "draught_m|displacement_t", "sounding_m|ullage_m"


@dataclass(frozen=True)
class Kind:
    needed: str
    """Columns, with | between alternatives."""
    optional: str = ""
    to: str | None = None
    """The file that it becomes. A list has none: its rows become entries of a TOML file."""
    wide: tuple[str, str] | None = None
    """In the wide layout: what runs across the header, and what the cells hold."""
    used_by: str = ""

    @property
    def needs(self) -> list[list[str]]:
        return [each.split("|") for each in self.needed.split()]

    @property
    def columns(self) -> list[str]:
        return f"{self.needed} {self.optional}".replace("|", " ").split()


KINDS: dict[TableKind, Kind] = {
    "hydrostatics": Kind(
        "draught_m displacement_t lcb_m vcb_m kmt_m",
        "trim_m lcf_m kml_m tpc_t_cm mct_tm_cm lwl_m waterplane_area_m2",
        "hydrostatics.csv", None, 'hydrostatics = "{}" under [hull]',
    ),
    "cross-curves": Kind(
        f"{_AT} heel_deg kn_m", "trim_m", "cross_curves.csv", ("heel_deg", "kn_m"),
        'cross_curves = "{}" under [hull]',
    ),
    "flooding-angles": Kind(
        f"{_AT} angle_deg", "trim_m", "flooding_angles.csv", ("trim_m", "angle_deg"),
        'flooding_angles = [{{ table = "{}" }}] under [hull]',
    ),
    "deck-edge-angles": Kind(
        f"{_AT} angle_deg", "trim_m", "deck_edge_angles.csv", ("trim_m", "angle_deg"),
        'deck_edge_angles = "{}" under [hull]',
    ),
    "windage": Kind(
        "draught_m area_m2 centre_m|lever_m", "underwater_centre_m lcg_m", "windage.csv", None,
        'table = "{}" under [windage]',
    ),
    "lightship": Kind(
        "aft_m fore_m mass_t", "", "lightship.csv", None, 'distribution = "{}" under [lightship]'
    ),
    "bonjean": Kind(
        "x_m draught_m area_m2", "", "bonjean.csv", ("draught_m", "area_m2"),
        'bonjean = "{}" under [strength]',
    ),
    "limit-curve": Kind(
        "draught_m min_gm_m|max_kg_m|max_deadweight_moment_tm", "trim_m", "limit_curve.csv", None,
        'table = "{}" under [limit_curve]',
    ),
    "offsets": Kind(
        "x_m z_m half_breadth_m", "", "offsets.csv", ("z_m", "half_breadth_m"),
        'offsets = "{}" under [hull]',
    ),
    "soundings": Kind(
        f"{_LEVEL} volume_m3", "trim_m lcg_m tcg_m vcg_m inertia_m4 grain_moment_m4 id",
        "spaces/{id}.csv", ("trim_m", "volume_m3"),
    ),
    "trim-corrections": Kind(
        f"{_LEVEL} trim_m correction_m|correction_m3", "id", "spaces/{id}-trim.csv",
        ("trim_m", "correction_m"),
    ),
    "heel-corrections": Kind(
        f"{_LEVEL} heel_deg correction_m|correction_m3", "id", "spaces/{id}-heel.csv",
        ("heel_deg", "correction_m"),
    ),
    "frames": Kind("frame x_m"),
    "spaces": Kind("id", "name kind aft_m fore_m density_t_m3"),
    "strength-limits": Kind(
        "x_m",
        "name shear_kn shear_positive_kn shear_negative_kn hogging_knm sagging_knm "
        "harbour_shear_kn harbour_shear_positive_kn harbour_shear_negative_kn "
        "harbour_hogging_knm harbour_sagging_knm",
    ),
    "weights": Kind("name mass_t lcg_m vcg_m", "tcg_m fsm_tm aft_m fore_m"),
    "fillings": Kind(
        f"id mass_t|volume_m3|percent|{_LEVEL}",
        "density_t_m3 stowage_factor_m3_t free_surface grain",
    ),
}  # fmt: skip
