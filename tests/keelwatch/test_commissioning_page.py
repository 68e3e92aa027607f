"""Follows docs/commissioning.md as a newcomer would."""

import re
import shlex
from pathlib import Path

from pytest import approx

from shipconfig.importing import mapping
from shipconfig.importing.kinds import KINDS
from shipconfig.schema.ship import MeshKeys
from tests.support.commands import keelwatch as run
from tests.support.service import started

PAGE = (Path(__file__).parents[2] / "docs/commissioning.md").read_text("utf-8")


def test_the_page_leads_from_a_booklet_to_a_running_panel(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"(?:`(\S+)`)?[:.]\n\n```(\w+)\n(.*?)```", PAGE, re.DOTALL)
    assert len(blocks) == PAGE.count("```") / 2
    *steps, (_, _, last) = blocks
    for name, language, text in steps:
        if language != "sh":
            Path(name).write_text(text, "utf-8")
            continue
        for line in text.splitlines():
            result = run(*shlex.split(line)[1:])
            assert result.exit_code == 0, result.output
    assert "WB1P" in Path("barge.html").read_text("utf-8")
    with started(*shlex.split(last)[1:]) as service:
        found = service.until_verdict("pass")["assessment"]
    draught_m, kg_m = 2310 / (60 * 12 * 1.025), (1200 * 3.8 + 1100 * 3 + 10 * 8) / 2310
    assert found["displacement_t"] == approx(2310)
    assert found["lcg_m"] == approx((1200 * 31 + 1100 * 29 + 10 * 5) / 2310)
    # The table's KM is straight between rows half a metre apart, where the closed form is curved.
    assert found["gm_m"] == approx(draught_m / 2 + 12 / draught_m - kg_m, abs=0.025)


def test_the_page_has_every_key_and_kind():
    sections = (mapping.MappingKeys, mapping.TableKeys, mapping.AxesKeys, MeshKeys)
    for name in (*KINDS, *(key for section in sections for key in section.model_fields)):
        assert re.search(rf"`\[*{name}\]*`", PAGE), name


def test_a_new_folder_asks_for_her_figures_and_overwrites_nothing(tmp_path):
    assert run("new", tmp_path).exit_code == 0
    assert "lpp_m: this is required" in run("check", tmp_path).stderr
    (tmp_path / "ship.toml").write_text("mine")
    assert run("new", tmp_path).exit_code == 2
    assert (tmp_path / "ship.toml").read_text() == "mine"
