#!/usr/bin/env python3
"""The C source that the packages for Python and R carry, and the flags that compile it.

usage: bundle.py FOLDER

Copies include/ and src/ to FOLDER, without the command and the readers of files, which need other
libraries. The report's pages become the lists of bytes that the source includes. Every .c file
there is then compiled with -IFOLDER/include -IFOLDER/src and with flags_for() it.
"""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LEFT_OUT = re.compile(r"src/cli/|src/io/table/(cells|table_files|common/bytes|common/transcript)\.c"
                      r"|src/io/table/(?!columns/|common/).*/.*\.c")
PAGES = "src/io/report/page/"

# These are the Makefile's. The rounding, and so every draw, depends on them.
FLAGS = "-D_GNU_SOURCE -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno".split()
KERNEL_FLAGS = ["-ffp-contract=fast"]
# gcc does not align the stack for wide vectors on Windows.
WINDOWS_FLAGS = ["-DNPN_BUILDING", "-D_FILE_OFFSET_BITS=64", "-Wa,-muse-unaligned-vector-move"]


def version() -> str:
    header = (ROOT / "include/npn/status.h").read_text(encoding="utf-8")
    return ".".join(re.findall(r"#define NPN_VERSION_[A-Z]+ (\d+)", header))


def files() -> list[str]:
    """The files of the bundle, as paths from the project's root."""
    found = [path for top in ("include", "src") for path in (ROOT / top).rglob("*.*")]
    names = sorted(path.relative_to(ROOT).as_posix() for path in found)
    return [name for name in names if not LEFT_OUT.match(name)]


def flags_for(source: Path) -> list[str]:
    return FLAGS + KERNEL_FLAGS if source.parent.name == "kernels" else FLAGS


def write(folder: Path) -> list[Path]:
    """Write the bundle, and return the files to compile."""
    for name in files():
        content = (ROOT / name).read_bytes()
        if name.startswith(PAGES):
            lines = (content[start:start + 24] for start in range(0, len(content), 24))
            content = b"".join(b"%d," * len(line) % tuple(line) + b"\n" for line in lines)
            name += ".inc"
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return [folder / name for name in files() if name.endswith(".c")]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(Path(sys.argv[1]))
