"""What the import checks cannot see for themselves."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_every_folder_of_code_is_a_package_and_so_has_its_imports_checked():
    packages = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    folders = {
        path.parent for name in packages["root_packages"] for path in (ROOT / name).rglob("*.py")
    }
    assert len(folders) > 30
    assert [each for each in folders if not (each / "__init__.py").exists()] == []
