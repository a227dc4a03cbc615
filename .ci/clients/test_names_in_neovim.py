"""Each request about names, from headless Neovim."""

import os
from pathlib import Path

import project
from test_neovim import documented_set_up, run


def test_each_request(tmp_path):
    project.write(tmp_path)
    place = {"line": project.LINE, "column": project.COLUMN, "new_name": project.NEW_NAME}
    seen = run("names.lua", tmp_path / "Main.silt", documented_set_up(), Path(os.environ["SHINER"]), place)

    assert seen == {
        "warning": project.UNUSED,
        "definition": [project.DEFINITION],
        "references": project.REFERENCES,
        "symbols": [project.DEFINITION],
        "hover": project.HOVER,
        "completions": ["unit"],
        "refusal": project.REFUSAL,
        "color": "function",
        "highlights": project.IN_MAIN,
        "offered": "unit",
        "renamed": [project.RENAMED_LIB, project.RENAMED_MAIN],
        "error": project.UNKNOWN,
    }
    assert (tmp_path / "Lib.silt").read_text() == project.LIB
