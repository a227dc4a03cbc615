#!/usr/bin/env python3
"""Check Shiner's Haskell grammar against GHC's parser (Debian's `ghc`, 9.0).

usage: ghc_grammar.py SHINER [--seed N] [--keep DIR] DIR...

On each file that GHC parses as it is, and that does not use CPP:
  valid     `check` reports no error.
  nodes     each declaration, clause, statement, expression, pattern and type of GHC's tree has a
            node with the same range in `shiner tree --grammar`, whatever its kind. A token is enough
            for a node of one token. Chains of arguments, operators and arrows may be flat. The head
            of an instance, with its context, is a type.
Then on two copies of each, with one slip of the hand in them:
  caught    of those that GHC refuses, `check` reports an error;
  located   its first error is within a line of GHC's, or of the slip;
  single    it reports only one;
  allowed   of those that GHC still parses, `check` reports none.
Prints the first misses of each sort, then the figures. --keep saves the copies.
Exits 1 if a valid file has an error, or fewer than 99.95% of the nodes are found.
"""
import argparse
import collections
import hashlib
import json
import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

TOKEN = re.compile(
    r"""(?P<skip>--[^\n]*|\{-.*?-\})|"(?:\\.|[^"\\\n])*"|'(?:\\.[^']*|[^'\\])'|[\w']+|[-!#$%&*+./<=>?@\\^|~:]+|\S""", re.DOTALL)
STRAY_WORDS = "= -> <- :: | , ( ) [ ] \\ do of in let where then else case if => x X"
STRAYS = STRAY_WORDS.split()
SHOWN = 15


def ghc(paths: list[Path]) -> list[list[str]]:
    source = Path(__file__).with_name("GhcGrammar.hs")
    judge = Path(tempfile.gettempdir(), f"ghc-grammar-{hashlib.sha256(source.read_bytes()).hexdigest()[:12]}", "judge")
    if not judge.exists():
        judge.parent.mkdir(exist_ok=True)
        subprocess.run(["ghc", "-v0", "-O", "-package", "ghc", "-outputdir", judge.parent, "-o", judge, source], check=True)
    libdir = subprocess.check_output(["ghc", "--print-libdir"], text=True).strip()
    report = subprocess.check_output([judge, libdir], input="".join(f"{path}\n" for path in paths), text=True)
    return [line.split() for line in report.splitlines()]


class Shiner:
    def __init__(self, program: str) -> None:
        self.program = program

    def run(self, path: Path, *command: str) -> Any:
        # By standard input, so that no project file adds extensions that GHC was not given.
        call = [self.program, *command, "--format", "json", "--lang", "haskell", "-"]
        data = path.read_bytes()
        run = subprocess.run(call, input=data, capture_output=True, cwd="/", check=False)
        return json.loads(run.stdout)

    def error_lines(self, path: Path) -> list[int]:
        return [it["line"] for it in self.run(path, "check")["diagnostics"] if it["severity"] == "error"]

    def ranges(self, path: Path) -> set[tuple[int, int]]:
        found, pending = set(), [self.run(path, "tree", "--grammar")["tree"]]
        while pending:
            node = pending.pop()
            found.add((node["start"], node["end"]))
            pending += node.get("children", [])
        return found


def ghc_nodes(data: bytes, words: list[str]) -> Iterator[tuple[str, int, int, int]]:
    """Each node's sort, line and byte range. GHC counts characters, with a tab stop of 8."""
    lines = data.split(b"\n")
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + len(line) + 1)

    def offset(line: int, column: int) -> int:
        text, at, used = lines[line - 1], 1, 0
        if text.isascii() and b"\t" not in text:
            return starts[line - 1] + column - 1
        for char in text.decode():
            if at >= column:
                break
            at = (at - 1) // 8 * 8 + 9 if char == "\t" else at + (char != "\ufeff")
            used += len(char.encode())
        return starts[line - 1] + used

    for index in range(0, len(words), 5):
        start_line, column, end_line, end_column = map(int, words[index + 1:index + 5])
        if end_line <= len(lines):
            yield words[index], start_line, offset(start_line, column), offset(end_line, end_column)


def slip(text: str, chance: random.Random) -> tuple[str, int] | None:
    """The text with one token dropped, doubled or replaced, or one line moved; and that line."""
    tokens = [match for match in TOKEN.finditer(text) if not match["skip"]]
    # Names are most of a file, and dropping one is seldom an error.
    pool = tokens if chance.random() < 0.3 else [it for it in tokens if it[0] in STRAYS or not it[0][0].isalnum()]
    if not pool:
        return None
    token = chance.choice(pool)
    start, end = token.span()
    line_start = text.rfind("\n", 0, start) + 1
    outdented = text[line_start:].removeprefix(" ")
    changed = chance.choice([
        text[:start] + text[end:],
        text[:start] + text[end:],
        f"{text[:end]} {token[0]}{text[end:]}",
        f"{text[:start]} {chance.choice(STRAYS)} {text[end:]}",
        f"{text[:line_start]} {text[line_start:]}",
        text[:line_start] + outdented,
    ])
    return (changed, text.count("\n", 0, start) + 1) if changed != text else None


def compare(product: Shiner, files: list[Path], seed: int, scratch: Path) -> dict[str, tuple[int, int]]:
    tried: collections.Counter[str] = collections.Counter()
    missed: collections.Counter[str] = collections.Counter()

    def note(figure: str, holds: bool, where: str) -> None:
        tried[figure] += 1
        missed[figure] += not holds
        if not holds and missed[figure] <= SHOWN:
            print(f"{figure}: {where}")

    slips: list[tuple[Path, int]] = []
    for index, (path, (verdict, *words)) in enumerate(zip(files, ghc(files))):
        data = path.read_bytes()
        if verdict != "parsed" or data.decode(errors="ignore").encode() != data or re.search(rb"\{-# *LINE|^# *\d", data, re.MULTILINE):
            continue
        note("valid", not product.error_lines(path), str(path))
        ranges = product.ranges(path)
        for sort, line, start, end in ghc_nodes(data, words):
            if start < end:
                note("nodes", (start, end) in ranges, f"{path}:{line}: {sort} {data[start:end][:50]!r}")
        chance = random.Random(f"{seed} {hashlib.sha256(data).hexdigest()}")
        for copy in range(2):
            if made := slip(data.decode(), chance):
                slips.append((scratch / f"{index}-{copy}-{path.name}", made[1]))
                slips[-1][0].write_bytes(made[0].encode())
    for (path, line), (verdict, *words) in zip(slips, ghc([path for path, _ in slips])):
        errors, where = product.error_lines(path), f"{path.name}:{line}"
        if verdict == "parsed":
            note("allowed", not errors, where)
        elif verdict == "error":
            note("caught", bool(errors), where)
            if errors:
                note("located", min(abs(errors[0] - it) for it in (line, int(words[0]))) <= 1, where)
                note("single", len(errors) == 1, where)
    names = ["valid", "nodes", "caught", "located", "single", "allowed"]
    return {name: (tried[name] - missed[name], tried[name]) for name in names}


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("shiner")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path)
    args = parser.parse_args()
    files = sorted(path for folder in args.folders for path in folder.rglob("*.hs") if path.is_file())
    with tempfile.TemporaryDirectory() as scratch:
        kept = args.keep or Path(scratch)
        kept.mkdir(exist_ok=True)
        figures = compare(Shiner(str(Path(args.shiner).resolve())), files, args.seed, kept)
    print("; ".join(f"{name} {held}/{of} {100 * held / max(of, 1):.2f}%" for name, (held, of) in figures.items()))
    (valid, files_judged), (found, nodes) = figures["valid"], figures["nodes"]
    return 0 if 0 < valid == files_judged and found >= 0.9995 * nodes else 1


if __name__ == "__main__":
    raise SystemExit(main())
