"""Turns the declarations in limber.lua into C that compiles only if they agree with the headers.

usage: check_ffi.py LIMBER.LUA OUTPUT.C
"""

import re
import sys
from pathlib import Path


def field_names(body: str) -> list[str]:
    body = re.sub(r"\(\*(\w+)\)\([^;]*", r"\1", body)  # a function pointer is just its name
    return re.findall(r"(\w+)(?:\[\d+\])?\s*[,;]", body)


def struct_checks(found: re.Match[str]) -> str:
    body, name = found.groups()
    lines = [f"typedef struct {{{body}}} lua_{name};", f"SAME(sizeof({name}), sizeof(lua_{name}));"]
    lines += [f"SAME_FIELD({name}, lua_{name}, {field});" for field in field_names(body)]
    return "\n".join(lines)


def enum_checks(found: re.Match[str]) -> str:
    names = re.findall(r"LIMBER_\w+", found[0])
    checks = [f"SAME((int){name}, (int)LUA_{name});" for name in names]
    return "\n".join([found[0].replace("LIMBER_", "LUA_LIMBER_"), *checks])


def int_checks(found: re.Match[str]) -> str:
    return "\n".join(f"SAME(sizeof({name}), sizeof(int));" for name in found[1].split(","))


PROLOGUE = """#include <limber/formats.h>
#include <limber/limber.h>
#define SAME(a, b) _Static_assert((a) == (b), #a " differs in limber.lua")
#define TYPE(type, field) __typeof__(((type *)0)->field)
#define SAME_FIELD(a, b, field) \\
    SAME(offsetof(a, field), offsetof(b, field)); \\
    SAME(__builtin_types_compatible_p(TYPE(a, field), TYPE(b, field)), 1)
"""


def main(source: str, output: str) -> None:
    text = Path(source).read_text(encoding="utf-8").split("ffi.cdef([[")[1].split("]])")[0]
    # Prototypes are repeated as they are, and conflict if they differ. Naming each function first
    # fails if the headers no longer have it.
    functions = re.findall(r"^\w[\w *]*?(limber_\w+)\(", text, re.MULTILINE)
    named = "".join(f"SAME(sizeof(&{name}), sizeof(void (*)(void)));\n" for name in functions)
    text = re.sub(r"typedef struct \{(.*?)\} (\w+);", struct_checks, text, flags=re.DOTALL)
    text = re.sub(r"enum \{.*?\};", enum_checks, text, flags=re.DOTALL)
    text = re.sub(r"typedef int (.*?);", int_checks, text)
    Path(output).write_text(PROLOGUE + named + text, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
