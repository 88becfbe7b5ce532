"""Compiles with pdflatex what `> FILE.tex` writes: for the sessions of the tests, and for hard characters.

With a folder as argument, the documents are kept there.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, THEX, header, row

SIGNS = "◇⊗⟹∘⋆⊞▷☃🙂"
BLOCKS = ((0xA1, 0x250), (0x370, 0x530), (0x2010, 0x2BFF), (0x4E00, 0x4E40), (0x1D400, 0x1D440))
QUESTIONS = (
    "prove p ⟹ q = ¬p ∨ q",
    "prove x_1 + x_1 x_{10} + x_1 x₂ = x_1",
    "prove ж + жы + Ёж = ж",
    "prove дождь & (дождь | снег_1) = дождь",
    "prove a\u0304b + a\u0304b\u0304 = a\u0304",
    r"prove \overline{\alpha \cdot \beta} = \overline{\alpha} + \bar{\beta}",
    r"prove (A \cup B)^{c} = A^{c} \cap B^{\complement}",
    "prove (A'')' + B' = (AB)'",
    "prove not (a and b) = not a or not b",
    "prove [∨ A [∧ A ¬B]] = A",
    'prove s == "50%#{é漢" || s == "50%#{é漢" && t <=> s == "50%#{é漢"',
    "prove " + " + ".join(f"v{n} & (v{n} | w{n})" for n in range(20)) + " = " + " + ".join(f"v{n}" for n in range(20)),
    "prove " + "a + " * 3000 + "a = a",
    "kmap a\u0304b + ж",
)


def sessions() -> Iterator[tuple[str, list[str]]]:
    for path in sorted((ROOT / "tests" / "transcripts").glob("*.thex")):
        yield path.stem, [line for line in path.read_text().splitlines() if line.strip() not in ("", "s", "q")]
    yield "questions", list(QUESTIONS)
    for number, sign in enumerate(SIGNS):
        laws = [f"declare infix {sign} 20", f"axiom x {sign} y = y {sign} x", f"axiom закон: x {sign} x = x"]
        yield f"sign{number}", ["new", *laws, f"prove (a {sign} a) {sign} b = b {sign} a", "axioms", "models 2"]
    for first, end in BLOCKS:
        text = "".join(chr(point) for point in range(first, end) if chr(point).isprintable())
        yield f"block{first:x}", [f'dnf name == "{text}" && b']


def documents(name: str, commands: list[str], folder: Path) -> list[Path]:
    """Each command runs once as it is, and once more into a file, which fails where it cannot write one."""
    paths = [folder / f"{name}-{number}.tex" for number in range(len(commands))]
    lines = (f"{command}\n{command} >! {path}" if writes(command) else command for command, path in zip(commands, paths))
    subprocess.run([THEX], input="\n".join(lines), cwd=ROOT, text=True, capture_output=True, check=False)
    return [path for path in paths if path.exists()]


def writes(command: str) -> bool:
    return command.split()[0] in ("prove", "why", "dnf", "s", "axioms", "laws", "models", "kmap", "truth", "implications")


def compiles(path: Path) -> bool:
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", path.name]
    return subprocess.run(command, cwd=path.parent, capture_output=True, check=False).returncode == 0


def check(folder: Path) -> None:
    paths = [path for name, commands in sessions() for path in documents(name, commands, folder)]
    failed = [path.name for path in paths if not compiles(path)]
    header("documents", "that pdflatex refuses")
    row(len(paths), ", ".join(failed) or "none")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        check(Path(sys.argv[1] if sys.argv[1:] else temporary).resolve())
