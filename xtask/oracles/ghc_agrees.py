#!/usr/bin/env python3
"""Check `shiner shine` on real Haskell against GHC's parser (Debian's `ghc`, 9.0).

usage: ghc_agrees.py SHINER DIR...

A file agrees when its shined text needs no layout and parses to the same tree.
Files that this GHC cannot parse as they are, or that use CPP, are skipped.
Prints each file that does not agree, then the count. Exits 1 unless all agree.
"""
import collections
import hashlib
import subprocess
import sys
import tempfile
from pathlib import Path


def build_judge() -> Path:
    source = Path(__file__).with_name("GhcAgrees.hs")
    digest = hashlib.sha256(source.read_bytes()).hexdigest()[:12]
    judge = Path(tempfile.gettempdir(), f"ghc-agrees-{digest}", "judge")
    if not judge.exists():
        judge.parent.mkdir(exist_ok=True)
        ghc = ["ghc", "-v0", "-O", "-package", "ghc"]
        subprocess.run([*ghc, "-outputdir", judge.parent, "-o", judge, source], check=True)
    return judge


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    shiner, *folders = sys.argv[1:]
    files = sorted(p for folder in folders for p in Path(folder).rglob("*.hs") if p.is_file())
    libdir = subprocess.check_output(["ghc", "--print-libdir"], text=True).strip()
    with tempfile.TemporaryDirectory() as scratch:
        pairs = []
        for index, path in enumerate(files):
            shined = Path(scratch, f"{index}.hs")
            run = subprocess.run([shiner, "shine", path], capture_output=True, check=False)
            shined.write_bytes(run.stdout)
            pairs.append(f"{path}\t{shined}\n")
        report = subprocess.check_output([build_judge(), libdir], input="".join(pairs), text=True)
    counts: collections.Counter[str] = collections.Counter()
    for line in report.splitlines():
        verdict = line.split("\t")[0]
        counts[verdict] += 1
        if verdict not in ("agrees", "skipped"):
            print(line)
    judged = len(files) - counts["skipped"]
    print(f"{counts['agrees']} of {judged} files agree with GHC ({counts['skipped']} skipped)")
    return 0 if judged and counts["agrees"] == judged else 1


if __name__ == "__main__":
    sys.exit(main())
