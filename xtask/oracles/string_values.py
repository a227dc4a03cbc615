"""Print the first string in each TOML or YAML file as a line of JSON, or `null` for an error.

usage: string_values.py toml|yaml FILE...
"""
import json
import sys
import tomllib
from pathlib import Path

import yaml  # type: ignore[import-untyped, unused-ignore]


def first_leaf(value: object) -> object:
    if isinstance(value, dict):
        return first_leaf(next(iter(value.values())))
    return first_leaf(value[0]) if isinstance(value, list) else value


def main() -> None:
    language, *files = sys.argv[1:]
    for file in files:
        text = Path(file).read_bytes().decode()
        try:
            document = tomllib.loads(text) if language == "toml" else yaml.safe_load(text)
        except (tomllib.TOMLDecodeError, yaml.YAMLError):
            document = None
        print(json.dumps(first_leaf(document)))


if __name__ == "__main__":
    main()
