"""The names that booklets usually give to columns, in lower case and with no spaces or stops."""

import re

_NAMES = {
    "draught_m": (
        "draught draft t d tm draughtmld draftmld draughtmoulded draftmoulded mouldeddraught "
        "mouldeddraft meandraught meandraft осадка tiefgang"
    ),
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
USUAL_NAMES = {column: names.split() for column, names in _NAMES.items()}

_HARBOUR = r"(?:in)?(?:harbou?r|port)"
_POSITIVE, _NEGATIVE = r"pos(?:itive)?|plus", r"neg(?:ative)?|minus"
# "ve" is what is left of "+ve" and "-ve".
_QUALIFIER = rf"{_HARBOUR}|(?:at)?sea(?:going)?|{_POSITIVE}|{_NEGATIVE}|ve"


def letters_of(text: str) -> str:
    """A name in the form that is listed here: "L.C.G" gives "lcg"."""
    return re.sub(r"[^\w∆]|_", "", text.casefold())


def strength_limit_named(letters: str, title: str) -> str | None:
    """The read-out's key for a title such as "SF+ (kN)" or "Harbour hogging".

    `letters` is the title's name without its unit. The title is needed too, for its + or −.
    """
    for key in ("shear_kn", "hogging_knm", "sagging_knm"):
        names = "|".join(USUAL_NAMES[key])
        if re.fullmatch(rf"(?:{_QUALIFIER})*(?:{names})(?:{_QUALIFIER})*", letters):
            state = "harbour_" if re.search(_HARBOUR, letters) else ""
            return state + (f"shear{_shear_sign(letters, title)}_kn" if key == "shear_kn" else key)
    return None


def _shear_sign(letters: str, title: str) -> str:
    if re.search(r"\+\s*/?[-−–]|±", title):
        return ""
    if "+" in title or re.search(_POSITIVE, letters):
        return "_positive"
    # The hyphen of these words is not a minus sign.
    marks = re.sub(r"shear-force|sea-going|(at|in)-", "", title.casefold())
    return "_negative" if re.search(r"[-−–]", marks) or re.search(_NEGATIVE, letters) else ""
