"""What the officer calls each field of the panel's forms."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from webui.forms.refusal import FieldPath

_WORDS_AND_UNITS = {
    "name": ("name", ""),
    "sea_density_t_m3": ("density of the water", " t/m³"),
    "icing": ("share of icing", ""),
    "grain": ("grain", ""),
    "passengers": ("number of passengers", ""),
    "max_air_draught_m": ("most air draught", " m"),
    "percent": ("filling", " %"),
    "volume_m3": ("volume", " m³"),
    "mass_t": ("mass", " t"),
    "sounding_m": ("sounding", " m"),
    "ullage_m": ("ullage", " m"),
    "density_t_m3": ("density", " t/m³"),
    "density_15c_t_m3": ("density at 15 °C", " t/m³"),
    "temperature_c": ("temperature", " °C"),
    "stowage_factor_m3_t": ("stowage factor", " m³/t"),
    "lcg_m": ("LCG", " m"),
    "tcg_m": ("TCG", " m"),
    "vcg_m": ("VCG", " m"),
    "fsm_tm": ("FSM", " t·m"),
    "aft_m": ("aft end", " m"),
    "fore_m": ("fore end", " m"),
    "top_m": ("top", " m"),
    "profile_m": ("side view", " m"),
    "enclosed": ("tick for Enclosed", ""),
    "hook_load_t": ("hook load", " t"),
    "slew_deg": ("slew", "°"),
    "outreach_m": ("outreach", " m"),
    "load_area_m2": ("load's wind area", " m²"),
    "wave_height_m": ("wave height", " m"),
    "wind_speed_m_s": ("wind speed", " m/s"),
    "duration_h": ("duration", " h"),
    "speed_kn": ("ship's speed", " kn"),
    "height_m": ("significant height", " m"),
    "period_s": ("period", " s"),
    "from_deg": ("direction of the waves", "°"),
    "heading_deg": ("heading", "°"),
    "kg_margin_m": ("room for G to rise", " m"),
    "trim_m": ("trim", " m"),
    "draught_m": ("draught amidships", " m"),
}
_AT_THE_MARKS = {
    "fore_m": ("draught forward", " m"),
    "mid_m": ("draught amidships", " m"),
    "aft_m": ("draught aft", " m"),
    "density_t_m3": ("density of the water", " t/m³"),
}
"""Outside a weight or a filling, these keys are a draught survey's."""

_NAMED_BY = {"fillings": "space", "lifts": "crane", "deductibles": "name"}


@dataclass(frozen=True)
class Field:
    path: FieldPath
    owner: str
    """The tank, weight or crane whose row it is in. Empty for a field that is in no row."""

    @classmethod
    def at(cls, data: Mapping[str, Any], path: FieldPath) -> "Field":
        return cls(path, _owner(data, path))

    @property
    def key(self) -> str:
        return next((part for part in reversed(self.path) if isinstance(part, str)), "")

    @property
    def words(self) -> str:
        return self._words_and_unit[0]

    @property
    def unit(self) -> str:
        return self._words_and_unit[1]

    @property
    def title(self) -> str:
        """Such as "the sounding of WB2S"."""
        return f"the {self.words} of {self.owner}" if self.owner else f"the {self.words}"

    @property
    def _words_and_unit(self) -> tuple[str, str]:
        known = _WORDS_AND_UNITS if self.owner else _WORDS_AND_UNITS | _AT_THE_MARKS
        return known.get(self.key, (self.key.replace("_", " ") or "form", ""))

    def inner(self, key: str) -> "Field":
        return Field((*self.path, key), self.owner)


def column_words(key: str) -> str:
    """A key of a weight, as the column of a list."""
    return _WORDS_AND_UNITS.get(key, (key, ""))[0]


def _owner(data: Mapping[str, Any], path: FieldPath) -> str:
    here: Any = data
    for before, part in zip(("", *path), path, strict=False):
        try:
            here = here[part]
        except (LookupError, TypeError):
            return ""
        if isinstance(part, int) and before == "weights":
            return f"weight {part + 1}"
        if isinstance(part, int) and before in _NAMED_BY:
            name = here.get(_NAMED_BY[before]) if isinstance(here, dict) else None
            return name[:200] if isinstance(name, str) and name else f"row {part + 1}"
    return ""
