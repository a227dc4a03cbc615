#!/usr/bin/env python3
"""Compare Shiner's CPP and literate Haskell with `ghc -E`, on generated mixes.

usage: preprocess_agrees.py SHINER [COUNT [SEED]]

Where `ghc -E` refuses a file, Shiner must report an error. Otherwise the file and GHC's output
must have the same verdict and the same tokens after layout, and their literals the same values.
(With a `#define`, Shiner keeps quiet about misaligned lines, so then it need not find an error.)
The shined file must pass through `ghc -E` with those tokens too.
Prints each file that does not agree, then the count. Exits 1 unless all agree.
"""
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

CONDITIONS = ["0", "1", "!0", "(0)", "0 && A", "1 || defined(A)", "2 > 1 && !1", "0 /* c */", "\\\n 1"]
NOISE = ["/* c */", "/**/", "/* (\n \" */", "\\\n", "\\ \n", "/\\\n* c */", " ", "\t"]
DIRECTIVES = ["#", "# /* c */", "#define Q (\\ \n 1", "#define R /* (\n */", "#  undef Q", "#pragma p"]
VALUES = ["1", "b'", "'\"'", '"/* s */"', '"s\\\n\\nt"', '"s\\ \\\n \\t"', "(do c)", "c {- d\n -}", "c -- d"]
MARKERS = re.compile(r'^(# \d+ "|#line |\{-# LINE ).*\n', re.MULTILINE)


def noisy(rng: random.Random, line: str) -> str:
    # GHC reads the pragmas before CPP too, and refuses one with noise in it.
    inside = [] if "{-#" in line else [rng.randrange(len(line) + 1)]
    while rng.random() < 0.35:
        at = rng.choice([0, len(line), *inside])
        line = line[:at] + rng.choice(NOISE) + line[at:]
    return line


def lines(rng: random.Random, choices: list[str], depth: int = 0) -> list[str]:
    out: list[str] = []
    for _ in range(rng.randint(1, 3)):
        roll = rng.random()
        if roll < 0.3 and depth < 2:
            heads = [f"#if {rng.choice(CONDITIONS)}", f"#elif {rng.choice(CONDITIONS)}", "#else"]
            for head in heads[:1] + [head for head in heads[1:] if rng.random() < 0.5]:
                out += [head, *lines(rng, choices, depth + 1)]
            out.append("#endif")
        elif roll < 0.45:
            out.append(rng.choice(DIRECTIVES))
        else:
            out.append(noisy(rng, rng.choice(choices)))
    return out


def module(rng: random.Random, suffix: str) -> str:
    header = lines(rng, ["{-# LANGUAGE RecursiveDo #-}", "{-# LANGUAGE NoRecursiveDo #-}", "-- c"])
    body = lines(rng, [f"  {start} {value}" for start in ("f", "mdo") for value in VALUES])
    parts = ["{-# LANGUAGE CPP #-}", *header, "module M where", "main = do", *body, "  end"]
    if suffix == "hs":
        return rng.choice(["\n", "\n", "\r\n"]).join("\n".join(parts).split("\n")) + "\n"
    if rng.random() < 0.4:
        return "".join(f"Prose \" /*\n\\begin{{code}}\n{part}\n\\end{{code}}\n" for part in parts)
    tracked = [it if it.startswith("#") else f"> {it}" for it in "\n".join(parts).split("\n")]
    breaks = rng.choices(["\n", "\n\nProse (\n\n", "\nProse\n"], [80, 10, 1], k=len(tracked))
    return "".join(line + end for line, end in zip(tracked, breaks))


def preprocessed(path: Path) -> Path | None:
    out = path.with_name(f"{path.stem}-out.hs")
    if subprocess.run(["ghc", "-E", path, "-o", out], capture_output=True, check=False).returncode:
        return None
    out.write_text(re.sub(r"LANGUAGE CPP", "LANGUAGE GADTs", MARKERS.sub("", out.read_text())))
    return out


def report(shiner: str, verb: str, path: Path) -> Any:
    run = subprocess.run([shiner, verb, "--format", "json", path], capture_output=True, check=False)
    return json.loads(run.stdout)


def has_errors(shiner: str, path: Path) -> bool:
    return any(it["severity"] == "error" for it in report(shiner, "check", path)["diagnostics"])


def kinds(shiner: str, path: Path) -> list[str]:
    trivia = {"Whitespace", "LineComment", "BlockComment", "IgnoredPragma", "Cpp", "Prose", "BirdTrack"}
    written = {"VirtualOpen": "LeftBrace", "VirtualClose": "RightBrace", "VirtualSeparator": "Semicolon"}
    found = (token["kind"] for token in report(shiner, "shine", path)["tokens"])
    return [written.get(kind, kind) for kind in found if kind not in trivia]


def values(shiner: str, path: Path) -> list[Any]:
    return [literal["parts"] for literal in report(shiner, "strings", path)["strings"]]


def verdict(shiner: str, path: Path) -> str:
    theirs = preprocessed(path)
    is_invalid = theirs is None or has_errors(shiner, theirs)
    if has_errors(shiner, path):
        return "both refuse" if is_invalid else "only Shiner refuses"
    if theirs is None or (is_invalid and "#define" not in path.read_text()):
        return "only GHC refuses"
    expected = kinds(shiner, theirs)
    if kinds(shiner, path) != expected:
        return "the tokens differ"
    shined = path.with_stem("shined")
    shined.write_bytes(subprocess.check_output([shiner, "shine", path], stderr=subprocess.DEVNULL))
    again = preprocessed(shined)
    if again is None or kinds(shiner, again) != expected:
        return "the shined text differs"
    return "both accept" if values(shiner, path) == values(shiner, theirs) else "the values differ"


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 200
    rng = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
    verdicts: list[str] = []
    with tempfile.TemporaryDirectory() as scratch:
        for _ in range(count):
            suffix = rng.choice(["hs", "hs", "lhs"])
            path, text = Path(scratch, f"M.{suffix}"), module(rng, suffix)
            path.write_bytes(text.encode())
            verdicts.append(verdict(sys.argv[1], path))
            if not verdicts[-1].startswith("both"):
                print(f"{verdicts[-1]}: .{suffix} {text!r}")
    refused = verdicts.count("both refuse")
    agreed = refused + verdicts.count("both accept")
    print(f"{agreed} of {count} generated files agree with `ghc -E` ({refused} invalid for both)")
    return 0 if agreed == count else 1


if __name__ == "__main__":
    sys.exit(main())
