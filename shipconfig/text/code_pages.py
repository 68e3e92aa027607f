"""Tells the code page of text that is not Unicode. Figures read the same in all of them."""

import re

_OTHERS = (
    "cp1251",
    "cp1250",
    "cp1253",
    "cp1254",
    "cp866",
    "cp850",
    "cp932",
    "gb18030",
    "cp949",
    "cp950",
)
_WESTERN_SIGNS = "\u00a0°²³±·×µº½¼¾§©®€£…–—\u2018’\u201a“”„•«»™"


def code_page(data: bytes) -> str | None:
    """That of a first line such as `# coding: cp1251`; else the likeliest; else None."""
    if stated := re.match(rb"#.*?coding[:=]\s*([\w-]+)", data):
        return stated[1].decode()
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:100_000]
    as_unicode = sample.decode("utf-8", "replace")
    if 4 * as_unicode.count("\ufffd") < sum(each > "\x7f" for each in as_unicode):
        return None  # UTF-8 with a damaged byte.
    if _reads_as_western(sample):
        return "cp1252"
    if _reads_as_russian(sample):
        return "cp1251"
    from charset_normalizer import from_bytes  # noqa: PLC0415

    best = from_bytes(
        sample.rpartition(b"\n")[0] or sample, cp_isolation=[*_OTHERS, "cp1252"]
    ).best()
    return best.encoding if best else None


def _reads_as_western(sample: bytes) -> bool:
    """Its accented letters come in ones and twos, where other alphabets fill whole words."""
    text = sample.decode("cp1252", "replace")
    if not all(each.isalpha() or each in _WESTERN_SIGNS for each in set(text) if each > "\x7f"):
        return False
    return not re.search(r"[À-ÖØ-öø-ÿ]{3}|[a-z][À-ÖØ-Þ]|ƒ|[a-z][„”][a-z]", text)


def _reads_as_russian(sample: bytes) -> bool:
    text = sample.decode("cp1251", "replace")
    russian = "\u0410-\u044f\u0401\u0451"
    others = set(re.sub(f"[\x00-\x7f{russian}№]", "", text))
    mixed = f"[a-z][{russian}]|[{russian}][a-z]|[\u0430-\u044f][\u0410-\u042f]"
    return others <= set(_WESTERN_SIGNS) and not re.search(mixed, text)
