"""Print the statements and strings that CPython's `ast` finds.

usage: python_ast.py [FOLDER]

Prints a line of JSON for each valid UTF-8 file, in the form of the Python example's `describe`.
FOLDER defaults to the standard library, without its site-packages.
"""
import ast
import itertools
import json
import re
import sys
import sysconfig
import warnings
from pathlib import Path

BYTE_ORDER_MARK = b"\xef\xbb\xbf"
NAMED = re.compile(rb"(?<!\\)(\\\\)*\\N\{")
SURROGATE = re.compile("[\ud800-\udfff]")


def spelt(value: str | bytes) -> str:
    """A byte counts as the character of its number. Rust has no surrogates, so they are spelt."""
    text = value.decode("latin-1") if isinstance(value, bytes) else value
    return SURROGATE.sub(lambda found: f"<{ord(found[0]):x}>", text)


def parts(node: ast.expr) -> list[object]:
    """The texts of a string, and for each field its conversion and the parts of its format."""
    if isinstance(node, ast.JoinedStr):
        return [part for value in node.values for part in parts(value)]
    if isinstance(node, ast.FormattedValue):
        conversion = chr(node.conversion) if node.conversion > 0 else ""
        return [[conversion, parts(node.format_spec) if node.format_spec else []]]
    assert isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes))
    return [spelt(node.value)] if node.value else []


def is_string(node: ast.AST) -> bool:
    is_plain = isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes))
    return is_plain or isinstance(node, ast.JoinedStr)


def describe(data: bytes) -> dict[str, object]:
    code = data.removeprefix(BYTE_ORDER_MARK)
    lengths = map(len, code.splitlines(keepends=True))
    starts = [0, *itertools.accumulate(lengths, initial=len(data) - len(code))]
    statements: list[tuple[int, int, str]] = []
    strings: list[tuple[int, list[object] | None]] = []
    waiting: list[ast.AST] = [ast.parse(code.decode())]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.stmt) or is_string(node):
            assert isinstance(node, (ast.stmt, ast.expr))
            assert node.end_lineno is not None and node.end_col_offset is not None
            start = starts[node.lineno] + node.col_offset
            end = starts[node.end_lineno] + node.end_col_offset
            if isinstance(node, ast.expr):
                strings.append((start, None if NAMED.search(data, start, end) else parts(node)))
                continue
            statements.append((start, end, type(node).__name__.removeprefix("Async")))
        waiting.extend(ast.iter_child_nodes(node))
    return {"statements": sorted(statements), "strings": sorted(strings)}


def main() -> None:
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else sysconfig.get_path("stdlib"))
    for path in sorted(folder.rglob("*.py")):
        if "site-packages" in path.relative_to(folder).parts:
            continue
        try:
            facts = describe(path.read_bytes())
        except (OSError, SyntaxError, ValueError):
            continue
        print(json.dumps({"path": str(path), **facts}), flush=True)


if __name__ == "__main__":
    main()
