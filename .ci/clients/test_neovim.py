"""Headless Neovim, set up by the Lua in docs/editors.md."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from cases import OUTSIDE, UNCLOSED, each_case

HERE = Path(__file__).parent
PAGE = HERE.parent.parent / "docs" / "editors.md"

# Neovim as it comes pulls diagnostics, and no editor that counts in UTF-16 runs here.
PULL_IN_UTF_16 = """
vim.lsp.config(NAME, { before_init = function(params)
  params.capabilities.general.positionEncodings = { 'utf-16' }
  params.capabilities.textDocument.diagnostic = { dynamicRegistration = false }
end })
"""


def run(script, file, set_up, program, place):
    """Opens `file` in a Neovim that has `program` on its PATH, and returns what `script` saw."""
    folder = file.parent
    (folder / "init.lua").write_text(set_up)
    homes = {f"XDG_{it}_HOME": str(folder) for it in ["CONFIG", "DATA", "STATE", "CACHE"]}
    environment = os.environ | homes | {
        "PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}",
        "PLACE": json.dumps(place),
        "VISIT": str(HERE / script),
    }
    nvim = [Path(sys.executable).with_name("nvim"), "--headless", "-n", "-u", "init.lua", file]
    visit = "autocmd VimEnter * lua vim.schedule(function() dofile(vim.env.VISIT) end)"
    output = subprocess.check_output(
        [*nvim, "-c", visit], cwd=folder, env=environment, stdin=subprocess.DEVNULL, timeout=120
    )
    return json.loads(output)


def documented_set_up():
    [set_up] = re.findall(r"```lua\n(.*?)```", PAGE.read_text(), re.DOTALL)
    return set_up


@each_case
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_visit(case, encoding, tmp_path):
    program, set_up = Path(case.command[0]), documented_set_up()
    if case is OUTSIDE:
        # As the page says: your program's name and your language's.
        set_up = set_up.replace("shiner", program.name).replace("silt", case.language)
    if encoding == "utf-16":
        set_up += PULL_IN_UTF_16.replace("NAME", repr(program.name))
    file = tmp_path / f"a é.{case.language}"
    file.write_text(case.opened)

    line, column = case.place("utf-8")
    seen = run("visit.lua", file, set_up, program, {"line": line, "column": column})

    assert seen == {
        "errors": [[UNCLOSED, line, column]],
        "fixed": case.fixed,
        "formatted": case.formatted,
        "hinted": case.hinted,
        "encoding": encoding,
    }
    assert file.read_text() == case.opened
