"""A Silt project of two files, for the requests about names. Each is asked of `unit` in `MAIN`."""

from pathlib import Path

LIB = """\
module Lib where

-- The side.
unit : Type
unit = unit
"""
MAIN = """\
module Main where
open import Lib
area f = f unit where a = unit
                      b = a
"""
LINE, COLUMN = 2, 11

# Each place is a file, a line and a column.
DEFINITION = ["Lib.silt", 3, 0]
IN_MAIN = [["Main.silt", 2, 11], ["Main.silt", 2, 26]]
REFERENCES = [DEFINITION, ["Lib.silt", 4, 0], ["Lib.silt", 4, 7], *IN_MAIN]
HOVER = "```silt\n-- The side.\nunit : Type\n```"
REFUSAL = "Lib.silt:4:1: `where` is not a name of the same kind as `unit`"
UNUSED, UNKNOWN = "`b` is never used", "unknown name `unit`"

NEW_NAME = "length"
RENAMED_LIB = LIB.replace("unit", NEW_NAME)
RENAMED_MAIN = """\
module Main where
open import Lib
area f = f length where a = length
                        b = a
"""


def write(folder: Path) -> None:
    (folder / ".editorconfig").write_text("root = true\n[*]\nshiner_names = true\n")
    (folder / "Lib.silt").write_text(LIB)
    (folder / "Main.silt").write_text(MAIN)
