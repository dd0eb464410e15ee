"""Holds the survey's census against a count made with CPython's ast module.

Usage: python3 scripts/check-census.py [FOLDER]    (after `npm run build`)

FOLDER is by default this Python's standard library. It must hold no virtual environment and nothing that a
.gitignore excludes, since this script counts every file. Exits with 1 if the counts differ.
"""

import ast
import json
import subprocess
import sys
import sysconfig
import warnings
from collections import Counter
from pathlib import Path

BINDLAB = Path(__file__).resolve().parent.parent / "dist" / "bindlab.cjs"
DISPLAYS = (ast.List, ast.Dict, ast.Set, ast.ListComp, ast.DictComp, ast.SetComp)
FIGURES = ("files", "unparsed", "total", "literal", "name", "display", "call", "other")


def is_literal(node):
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, (ast.UAdd, ast.USub)):
        return isinstance(node.operand, ast.Constant) and type(node.operand.value) in (int, float, complex)
    return isinstance(node, ast.Constant)


def is_name(node):
    return is_name(node.value) if isinstance(node, ast.Attribute) else isinstance(node, ast.Name)


def shape(node):
    if is_literal(node):
        return "literal"
    if is_name(node):
        return "name"
    if isinstance(node, DISPLAYS):
        return "display"
    return "call" if isinstance(node, ast.Call) else "other"


def count_with_ast(folder):
    counts = Counter()
    for path in folder.rglob("*"):
        if path.suffix not in (".py", ".pyw") or path.is_dir():
            continue
        counts["files"] += 1
        try:
            tree = ast.parse(path.read_bytes())
        except (OSError, SyntaxError, ValueError):
            counts["unparsed"] += 1
            continue
        for node in ast.walk(tree):
            if isinstance(node, ast.arguments):
                for default in filter(None, node.defaults + node.kw_defaults):
                    counts.update(("total", shape(default)))
    return counts


def count_with_survey(folder):
    command = ["node", BINDLAB, "survey", "--json", folder]
    report = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return Counter(files=report["files"], unparsed=len(report["unparsed"]), **report["defaults"])


def main():
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else sysconfig.get_path("stdlib"))
    surveyed, expected = count_with_survey(folder), count_with_ast(folder)
    print(f"{'':10}{'ast':>8}{'survey':>8}")
    for name in FIGURES:
        print(f"{name:10}{expected[name]:8}{surveyed[name]:8}")
    return any(expected[name] != surveyed[name] for name in FIGURES)


if __name__ == "__main__":
    sys.exit(int(main()))
