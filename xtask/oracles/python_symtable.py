"""Print the scope that CPython's `symtable` gives each name.

usage: python_symtable.py FILE...

Prints a line of JSON for each file, or `null` if `symtable` refuses it. `homes` maps the offset of
each name to where the block that it belongs to starts, or to "global". `left_out` counts the names
that have no symbol, as in a postponed annotation, or no true place, as in some f-strings.
"""
import ast
import itertools
import json
import re
import symtable
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

BYTE_ORDER_MARK = b"\xef\xbb\xbf"
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Located = ast.stmt | ast.expr | ast.arg | ast.alias | ast.pattern | ast.excepthandler


class Block:
    """A symbol table, with the offset of its node."""

    def __init__(self, table: symtable.SymbolTable, start: int, outer: "Block | None") -> None:
        self.table, self.start, self.outer = table, start, outer
        self.is_class = isinstance(table, symtable.Class)
        self.class_name: str = outer.class_name if outer else ""
        if self.is_class:
            self.class_name = table.get_name().lstrip("_")
        # A table has no column, so those of one line are matched to their nodes in order.
        self.children: dict[int, list[symtable.SymbolTable]] = defaultdict(list)
        for child in table.get_children():
            self.children[child.get_lineno()].append(child)

    def symbol(self, name: str) -> symtable.Symbol | None:
        try:
            return self.table.lookup(name)
        except KeyError:
            return None

    def home(self, name: str) -> int | str | None:
        if self.class_name and name.startswith("__") and not name.endswith("__"):
            name = f"_{self.class_name}{name}"
        symbol = self.symbol(name)
        if symbol is None:
            return None
        if symbol.is_free() and self.outer:
            return self.outer.provider(name)
        is_local = self.outer and symbol.is_local() and not symbol.is_declared_global()
        return self.start if is_local else "global"

    def provider(self, name: str) -> int:
        """The start of the block that has the cell of a free variable."""
        symbol = self.symbol(name)
        if name == "__class__" if self.is_class else symbol and symbol.is_local():
            return self.start
        assert self.outer
        return self.outer.provider(name)


class Walk:
    """Visits the nodes in the order in which CPython makes their tables."""

    def __init__(self, data: bytes) -> None:
        code = data.removeprefix(BYTE_ORDER_MARK)
        lengths = map(len, code.splitlines(keepends=True))
        self.data = data
        self.lines = [0, *itertools.accumulate(lengths, initial=len(data) - len(code))]
        self.homes: dict[int, int | str] = {}
        self.left_out = 0
        module = Block(symtable.symtable(code.decode(), "file", "exec"), 0, None)
        self.visit([ast.parse(code.decode())], module)

    def start(self, node: Located) -> int:
        return self.lines[node.lineno] + node.col_offset

    def end(self, node: Located) -> int:
        assert node.end_lineno is not None and node.end_col_offset is not None
        return self.lines[node.end_lineno] + node.end_col_offset

    def note(self, name: str, offset: int, block: Block) -> None:
        home = block.home(name)
        if home is None or not self.data.startswith(name.encode(), offset):
            self.left_out += 1
        else:
            self.homes[offset] = home

    def note_next(self, name: str, offset: int, block: Block) -> None:
        """For a name of which `ast` has no place: it is the next word that spells it."""
        found = re.compile(rb"(?<!\w)%b(?!\w)" % name.encode()).search(self.data, offset)
        self.note(name, found.start() if found else offset, block)

    def enter(self, node: Located, outer: Block) -> Block | None:
        tables = outer.children[node.lineno]
        return Block(tables.pop(0), self.start(node), outer) if tables else None

    def visit(self, nodes: Iterable[ast.AST | None], block: Block) -> None:
        for node in filter(None, nodes):
            self.names_of(node, block)
            if isinstance(node, Function):
                self.function(node, block)
            elif isinstance(node, Comprehension):
                self.comprehension(node, block)
            elif isinstance(node, ast.ClassDef):
                self.visit([*node.bases, *node.keywords, *node.decorator_list], block)
                if inner := self.enter(node, block):
                    self.visit(node.body, inner)
            else:
                self.visit(ast.iter_child_nodes(node), block)

    def names_of(self, node: ast.AST, block: Block) -> None:
        match node:
            case ast.Name(id=name):
                self.note(name, self.start(node), block)
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                self.note_next(node.name, self.start(node), block)
            case ast.ExceptHandler(type=ast.expr() as caught, name=str(name)):
                self.note_next(name, self.end(caught), block)
            case ast.Global() | ast.Nonlocal():
                for name in node.names:
                    self.note_next(name, self.start(node), block)
            case ast.MatchMapping(rest=str(name)):
                self.note_next(name, self.data.rindex(b"**", 0, self.end(node)), block)
            case (
                ast.alias(asname=str(name))
                | ast.MatchAs(name=str(name))
                | ast.MatchStar(name=str(name))
            ):
                self.note(name, self.end(node) - len(name.encode()), block)
            case ast.alias() if node.name != "*":
                self.note(node.name.partition(".")[0], self.start(node), block)

    def function(self, node: Function, block: Block) -> None:
        signature = node.args
        starred = filter(None, [signature.vararg, signature.kwarg])
        parameters = [*signature.posonlyargs, *signature.args, *starred, *signature.kwonlyargs]
        self.visit([*signature.defaults, *signature.kw_defaults], block)
        if not isinstance(node, ast.Lambda):
            annotations = [parameter.annotation for parameter in parameters]
            self.visit([*annotations, node.returns, *node.decorator_list], block)
        if inner := self.enter(node, block):
            for parameter in parameters:
                self.note(parameter.arg, self.start(parameter), inner)
            self.visit(node.body if isinstance(node.body, list) else [node.body], inner)

    def comprehension(self, node: Comprehension, block: Block) -> None:
        first, *others = node.generators
        self.visit([first.iter], block)
        elements = [node.value, node.key] if isinstance(node, ast.DictComp) else [node.elt]
        if inner := self.enter(node, block):
            self.visit([first.target, *first.ifs, *others, *elements], inner)


def main() -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    for path in sys.argv[1:]:
        try:
            walk = Walk(Path(path).read_bytes())
        except SyntaxError:
            print("null")
        else:
            print(json.dumps({"homes": walk.homes, "left_out": walk.left_out}))


if __name__ == "__main__":
    main()
