"""Names in any script are drawn with real glyphs, wherever on the page they stand."""

import subprocess
import unicodedata

import pytest
from reportlab.graphics.shapes import Drawing
from reportlab.pdfbase.ttfonts import TTFont

from reports import fallback_fonts
from reports.chart import label
from reports.parts import Banner, Beside, Contents, Heading, Paper
from reports.pdf import pdf_bytes
from reports.wording import Sheet
from tests.support.needs import absent, program
from tests.support.papers import pages_of
from tests.support.ships import box


@pytest.fixture
def east_asian_font():
    if not subprocess.run([program("fc-list"), "WenQuanYi Micro Hei"], capture_output=True).stdout:
        absent("needs the system package fonts-wqy-microhei")


@pytest.fixture
def fresh_fonts():
    fallback_fonts.font_with.cache_clear()
    yield
    fallback_fonts.font_with.cache_clear()


def everywhere(name):
    picture = Drawing(200, 30)
    picture.add(label(100, 10, f"drawn {name}", "middle"))
    sheet = Sheet(f"caption {name}", ("Name", "Id"), [(f"left {name}", f"right {name}")], (0,))
    parts = [
        Contents(),
        Heading(f"chapter {name}", 1),
        Banner("fail", f"banner {name}", (f"reason {name}",)),
        f"text {name}",
        sheet._replace(title=f"repeated {name}", repeats_title=True),
        Beside(sheet, picture),
        picture,
    ]
    return Paper(box(name=f"ship {name}"), f"title {name}", "today", parts)


@pytest.mark.parametrize("name", ["远洋", "臺灣", "さくら丸", "한바다", "Θάλασσα", "Зерно", "Hải"])
def test_a_name_prints_with_no_missing_glyph_in_any_place(name, east_asian_font, monkeypatch):
    missing, split = set(), TTFont.splitString

    def watched(font, text, *rest, **more):
        missing.update(each for each in text if not font.face.charToGlyph.get(ord(each)))
        return split(font, text, *rest, **more)

    monkeypatch.setattr(TTFont, "splitString", watched)
    pdf = pdf_bytes(everywhere(name))
    contents, page = pages_of(pdf)
    assert missing == set() and f"chapter {name}" in contents
    places = "ship title chapter banner reason text repeated caption left right drawn"
    assert [place for place in places.split() if f"{place} {name}" not in page] == []
    fonts = subprocess.run([program("pdffonts"), "-"], input=pdf, capture_output=True).stdout
    assert all(b"yes yes yes" in line for line in fonts.splitlines() if b"TrueType" in line)


def test_korean_typed_as_separate_letters_prints_as_syllables(east_asian_font):
    assert (
        "text 한바다" in pages_of(pdf_bytes(everywhere(unicodedata.normalize("NFD", "한바다"))))[1]
    )


def test_a_long_name_with_no_spaces_wraps_and_loses_nothing(east_asian_font):
    sheet = Sheet("", ("Name", "Mass"), [("远洋" * 100, "1.0")], (0,))
    page = pages_of(pdf_bytes(Paper(box(), "", "", [sheet])))[0]
    assert page.count("远") == page.count("洋") == 100


def test_a_character_that_no_sound_font_has_prints_as_its_number(
    tmp_path, monkeypatch, fresh_fonts
):
    (damaged := tmp_path / "damaged.ttf").write_bytes(b"\0\1\0\0")
    monkeypatch.setattr(fallback_fonts, "_installed", lambda _: [damaged])
    page = pages_of(pdf_bytes(everywhere("远")))[1]
    assert all(f"{place} [U+8FDC]" in page for place in ("ship", "text", "left", "drawn"))
