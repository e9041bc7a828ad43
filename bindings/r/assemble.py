#!/usr/bin/env python3
"""Puts the R package together with the C source that it carries, ready for R CMD build.

usage: assemble.py FOLDER, with bindings/ on PYTHONPATH
"""
import shutil
import sys
from pathlib import Path

import bundle

PACKAGE = Path(__file__).resolve().parent / "npngm"


def rule(source: Path) -> str:
    """R's makefiles may use no pattern rule."""
    flags = " ".join(bundle.flags_for(source))
    return (f"{source.with_suffix('.o')}: {source}\n"
            f"\t$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) {flags} -c {source} -o $@\n")


def replace_in(path: Path, mark: str, text: str) -> None:
    path.write_text(path.read_text(encoding="utf-8").replace(mark, text), encoding="utf-8")


def write_library(folder: Path) -> list[Path]:
    """Returns the files to compile. R CMD build drops any folder called check, so ours is renamed."""
    bundle.write(folder)
    (folder / "src/check").rename(folder / "src/checks")
    for source in folder.rglob("*.[ch]"):
        replace_in(source, '#include "check/', '#include "checks/')
    return sorted(folder.rglob("*.c"))


def assemble(folder: Path) -> None:
    shutil.copytree(PACKAGE, folder)
    src = folder / "src"
    glue = [Path(source.name) for source in sorted(src.glob("*.c"))]
    library = [source.relative_to(src) for source in write_library(src / "libnpngm")]
    objects = [str(source.with_suffix(".o")) for source in glue + library]
    replace_in(src / "Makevars.in", "@OBJECTS@", " \\\n    ".join(objects))
    replace_in(src / "Makevars.in", "@RULES@\n", "\n".join(map(rule, library)))
    # Rtools brings GSL, so on Windows there is nothing to configure.
    shutil.copy(src / "Makevars.in", src / "Makevars.win")
    replace_in(src / "Makevars.win", "@GSL_CFLAGS@", " ".join(bundle.WINDOWS_FLAGS))
    replace_in(src / "Makevars.win", "@GSL_LIBS@", "-lgsl -lgslcblas")
    replace_in(folder / "DESCRIPTION", "@VERSION@", bundle.version())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    assemble(Path(sys.argv[1]))
