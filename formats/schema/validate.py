#!/usr/bin/python3
"""Check native rigs against rig.schema.json. Needs the jsonschema package.

usage: validate.py RIG.json...
"""

import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

LONGEST_MESSAGE = 200


def find_problem(validator: Draft202012Validator, path: Path) -> str | None:
    try:
        rig = json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        return str(error)
    problem = best_match(validator.iter_errors(rig))
    if problem is None:
        return None
    return f"{list(problem.absolute_path)}: {problem.message[-LONGEST_MESSAGE:]}"


def main(paths: list[str]) -> int:
    if not paths:
        print(__doc__, file=sys.stderr)
        return 2
    schema = json.loads(Path(__file__).with_name("rig.schema.json").read_bytes())
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    failed = 0
    for path in paths:
        problem = find_problem(validator, Path(path))
        if problem:
            failed += 1
            print(f"{path}: {problem}")
    print(f"{len(paths) - failed} valid, {failed} not")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
