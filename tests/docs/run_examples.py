"""Runs the ```console blocks of Markdown pages and compares what they show with the real output.

A page's `$` lines run in order, in one shell, in a scratch copy of the checkout. Each must exit
with 0, or with N if it ends in `# exit N`. The lines shown below it must appear in its output, in
order; `...` stands for whatever is left out, as a line or within one.

A ```sh block is not run. It must follow a line `<!-- not run: REASON -->`, and is listed.
"""

import itertools
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

END = "end of example, status"


@dataclass
class Example:
    line: int
    command: str
    shown: list[str] = field(default_factory=list)


def examples_of(page: Path) -> list[Example]:
    examples: list[Example] = []
    inside = False
    for number, line in enumerate(page.read_text(encoding="utf-8").splitlines(), 1):
        if line.startswith("```"):
            inside = line == "```console"
        elif inside and line.startswith("$ "):
            examples.append(Example(number, line[2:]))
        elif inside and line.strip() not in ("", "..."):
            examples[-1].shown.append(line)
    return examples


def unrun_blocks(page: Path) -> list[tuple[int, str | None]]:
    """The line of each block of commands that is not run, with its reason if it gives one."""
    lines = page.read_text(encoding="utf-8").splitlines()
    blocks = []
    for number, (before, line) in enumerate(itertools.pairwise(["", *lines]), 1):
        if re.fullmatch(r"```(sh|bash|shell)", line.strip()):
            excuse = re.fullmatch(r"<!-- not run: (.+) -->", before.strip())
            blocks.append((number, excuse[1] if excuse else None))
    return blocks


def run(examples: list[Example]) -> list[tuple[str, int]]:
    """The output and the exit status of each example."""
    script = "".join(f'{e.command}\necho "{END} $?"\n' for e in examples)
    unwanted = shutil.ignore_patterns(".git", "target", ".*_cache")
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(".", scratch, True, unwanted, shutil.copy, dirs_exist_ok=True)
        result = subprocess.run(
            ["bash", "-o", "pipefail", "-c", script],
            cwd=scratch,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=900,
            check=False,
        )
    parts = re.split(rf"{END} (\d+)\n", result.stdout)
    return list(zip(parts[::2], map(int, parts[1::2]), strict=False))


def problem(example: Example, output: str, status: int) -> str | None:
    stated = re.search(r"# exit (\d+)$", example.command)
    if status != (int(stated[1]) if stated else 0):
        return f"it exits with {status}"
    lines = iter(output.splitlines())
    for shown in example.shown:
        pattern = ".*".join(map(re.escape, shown.strip().split("...")))
        if not any(re.fullmatch(pattern, line.strip()) for line in lines):
            return f"its output lacks: {shown}"
    return None


def main(pages: list[str]) -> int:
    passed = failed = 0
    for page in pages:
        for line, reason in unrun_blocks(Path(page)):
            print(f"{page}:{line}: not run: {reason or 'IT GIVES NO REASON'}")
            failed += reason is None
        examples = examples_of(Path(page))
        for example, (output, status) in zip(examples, run(examples), strict=True):
            if found := problem(example, output, status):
                print(f"{page}:{example.line}: $ {example.command}\n{found}\n{output}")
                failed += 1
            else:
                passed += 1
    print(f"docs: {passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
