"""Print where CPython's `tokenize` puts line ends, indents and dedents.

usage: python_layout.py [FOLDER]

Prints "PATH<tab>TOKENS" for each valid UTF-8 file, with TOKENS as the `python_tokenizer` example
prints them. FOLDER defaults to the standard library, without its site-packages.
"""
import ast
import io
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

LAYOUT = {tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT}
TRIVIA = {tokenize.NL, tokenize.COMMENT, tokenize.ENDMARKER}


def layout_tokens(text: str) -> str:
    found: list[str] = []
    line, column = 1, 0
    for token in tokenize.generate_tokens(io.StringIO(text, newline=None).readline):
        if token.type in LAYOUT:
            found.append(f"{tokenize.tok_name[token.type]}@{line}:{column + 1}")
        elif token.type not in TRIVIA:
            line, column = token.end
    return " ".join(found)


def main() -> None:
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else sysconfig.get_path("stdlib"))
    for path in sorted(folder.rglob("*.py")):
        if "site-packages" in path.relative_to(folder).parts:
            continue
        try:
            text = path.read_bytes().decode("utf-8-sig")
            ast.parse(text)
        except (OSError, SyntaxError, ValueError):
            continue
        print(f"{path}\t{layout_tokens(text)}")


if __name__ == "__main__":
    main()
