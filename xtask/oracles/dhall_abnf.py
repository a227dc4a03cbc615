"""Compares `shiner check` with the standard's own ABNF, on seeded slips in its test files.

Usage: dhall_abnf.py SHINER DHALL_LANG_CHECKOUT [COUNT] [SEED]

The ABNF is read as a parsing expression grammar, with the look-aheads that its comments ask for.
"""

import functools
import json
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

# From an offset to the offset after the match, or -1.
Matcher = Callable[[int], int]

RULE = re.compile(r"^([\w-]+)\s*=(.*(?:\n(?![\w-]).*)*)", re.MULTILINE)
PIECE = re.compile(r'"[^"]*"|%x[0-9A-Fa-f.-]+|[A-Za-z][\w-]*|\d*\*\d*|\d+|[/()\[\]]|;.*')
TOKEN = re.compile(r"\s+|[A-Za-z_][\w/-]*|\d+|->|//|::|''|\$\{|.", re.DOTALL)
WORDS = r"""let in if then else as using with merge Some toMap assert forall missing Text NaN x env:a
    1 +1 -1 1.0 ./a http://a.b ( ) [ ] { } < > , . : :: = | || @ \ -> ? + ++ * # // /\ == "a" `a`
    {--} [] {=} 00:00:00"""
EXTRA = [*WORDS.split(), " ", "\n", "--c\n", "\r", "\f"]
# What the standard leaves to its prose: real dates, and the range of a `Double`.
BEYOND_ABNF = re.compile("real date|at most about")


class Grammar:
    def __init__(self, abnf: str) -> None:
        self.text = ""
        self.rules: dict[str, Matcher] = {}
        bodies = dict(RULE.findall(abnf + '\nBIT = "0" / "1"'))
        for name, body in bodies.items():
            pieces = [it for it in PIECE.findall(body) if it[0] != ";"]
            self.rules[name] = self.choice(pieces[::-1])
        for rule, words in ("simple-label", "keyword"), ("nonreserved-label", "builtin"):
            self.rules[words] = self.longest(bodies[words].split("\n\n")[0])
            self.rules[rule] = self.unless(self.rules[rule], self.whole(self.rules[words]))
        for word in "missing", "NaN", "plus-infinity-literal":
            self.rules[word] = self.whole(self.rules[word])
        # These need more backtracking than that. Addresses are left to the tests of tokens.
        self.rules["braced-escape"] = self.pattern(
            r"(?i)(?![0-9a-f]*fff[ef]})(?!0*d[89a-f]..})0*(10|[0-9a-f])?[0-9a-f]{1,4}(?=})"
        )
        self.rules["IPv6address"] = self.pattern(r"[0-9A-Fa-f:.]+")
        self.rules["host"] = self.longest("IP-literal IPv4address domain")
        # A natural number would take the `0` of `0x"00"`.
        self.rules["natural-literal"] = self.unless(self.rules["natural-literal"], self.rules["bytes-literal"])
        self.caches = {it: functools.cache(self.rules[it]) for it in self.rules if "expression" in it or it == "whsp"}
        self.rules.update(self.caches)

    def accepts(self, text: str) -> bool:
        self.text = text
        for cache in self.caches.values():
            cache.cache_clear()
        return self.rules["complete-dhall-file"](0) == len(text)

    def longest(self, names: str) -> Matcher:
        rules = [self.rules[it] for it in re.findall(r"[\w-]+", names)]
        return lambda at: max(rule(at) for rule in rules)

    def whole(self, word: Matcher) -> Matcher:
        goes_on = self.rules["simple-label-next-char"]
        return lambda at: end if (end := word(at)) >= 0 and goes_on(end) < 0 else -1

    def unless(self, rule: Matcher, other: Matcher) -> Matcher:
        return lambda at: end if (end := rule(at)) >= 0 and other(at) < 0 else -1

    def pattern(self, regex: str) -> Matcher:
        match = re.compile(regex).match
        return lambda at: found.end() if (found := match(self.text, at)) else -1

    def choice(self, pieces: list[str]) -> Matcher:
        options: list[list[Matcher]] = [[]]
        while pieces and (piece := pieces.pop()) not in ")]":
            if piece == "/":
                options.append([])
            else:
                options[-1].append(self.element(piece, pieces))

        def match(start: int) -> int:
            for option in options:
                at = start
                for part in option:
                    if (at := part(at)) < 0:
                        break
                else:
                    return at
            return -1

        return match

    def element(self, piece: str, pieces: list[str]) -> Matcher:
        if piece == "(":
            return self.choice(pieces)
        if piece == "[":
            return repeat(self.choice(pieces), 0, 1)
        if piece[0] == '"':
            return self.pattern("(?ai)" + re.escape(piece[1:-1]))
        if piece[0] == "%":
            characters = re.sub(r"\w+", lambda it: f"\\U{int(it[0], 16):08x}", piece[2:])
            return self.pattern(f"[{characters}]" if "-" in piece else characters.replace(".", ""))
        if piece[0].isalpha():
            return lambda at: self.rules[piece](at)
        least, most = piece.split("*") if "*" in piece else (piece, piece)
        return repeat(self.element(pieces.pop(), pieces), int(least or 0), int(most or sys.maxsize))


def repeat(part: Matcher, least: int, most: int) -> Matcher:
    def match(at: int) -> int:
        count = 0
        while count < most and (end := part(at)) >= 0:
            at, count = end, count + 1
        return at if count >= least else -1

    return match


def slip(source: str, rng: random.Random) -> str:
    """Deletes, inserts or replaces one token, or swaps two."""
    tokens = TOKEN.findall(source)
    at, extra = rng.randrange(len(tokens)), rng.choice(EXTRA)
    pair = tokens[at : at + 2]
    tokens[at : at + 2] = rng.choice(
        [pair[1:], pair[::-1], [extra, *pair], [f" {extra} ", *pair], [extra, *pair[1:]]]
    )
    return "".join(tokens)


def main(shiner: str, checkout: str, count: str = "5000", seed: str = "1") -> int:
    sys.setrecursionlimit(100_000)
    grammar = Grammar(Path(checkout, "standard/dhall.abnf").read_text())
    files = sorted(Path(checkout, "tests/parser/success").rglob("*.dhall"))
    sources = [it.read_bytes().decode() for it in files if it.stat().st_size < 400]
    misread = [it for it in sources if not grammar.accepts(it)]
    assert not misread, f"the ABNF was misread: {misread}"
    rng = random.Random(seed)
    slips = [slip(rng.choice(sources), rng) for _ in range(int(count))]
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{index}.dhall" for index in range(len(slips))]
        for name, text in zip(names, slips):
            Path(folder, name).write_bytes(text.encode())
        command = [str(Path(shiner).resolve()), "check", "--format", "json", *names]
        lines = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=False).stdout.splitlines()
    agreed = refused = single = 0
    for text, line in zip(slips, lines, strict=True):
        errors = [it for it in json.loads(line)["diagnostics"] if it["severity"] == "error"]
        refused, single = refused + bool(errors), single + (len(errors) == 1)
        if grammar.accepts(text) != bool(errors) or BEYOND_ABNF.search(str(errors)):
            agreed += 1
        else:
            print(f"miss: {text!r}: {errors[0]['message'] if errors else 'no error'}")
    print(f"{agreed} of {len(slips)}: `check` agrees with the ABNF")
    print(f"{single} of {refused} refused slips have one error")
    return int(agreed != len(slips))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
