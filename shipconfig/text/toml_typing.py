"""Undoes what word processors and web pages do to TOML, outside its strings and comments."""

import re

_PARTS = re.compile(
    r"""(?P<kept>"{3}.*?"{3}|'{3}.*?'{3}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*)"""
    r"""|[“„](?P<quoted>[^“”"\n]*)[”“]|\u2018(?P<single>[^’'\n]*)’"""
    r"|(?P<space>[\u00a0\u2007\u2009\u202f\u3000])|(?P<unseen>[\u200b\ufeff])"
    r"|(?P<minus>[−–](?=\d))|(?P<truth>\b(?:True|TRUE|False|FALSE)\b)",
    re.DOTALL,
)


def as_typed(text: str) -> str:
    """None of what is changed is valid TOML, so a valid file keeps its meaning."""

    def plain(part: re.Match[str]) -> str:
        return {
            "quoted": f'"{part["quoted"]}"',
            "single": f"'{part['single']}'",
            "space": " ",
            "unseen": "",
            "minus": "-",
            "truth": part[0].lower(),
        }.get(str(part.lastgroup), part[0])

    return _PARTS.sub(plain, text)
