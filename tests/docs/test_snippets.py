"""Runs every ```sh, ```r, ```python and ```c block of the README and of docs/.

A page is one bash script, run in a scratch folder that holds links to all that the checkout does,
with an installed copy on the paths. Its blocks run in order, and any command that fails fails it.

- A line that .ci/run has word for word is not run again. `sudo` does nothing, and `make install`
  goes to a scratch prefix.
- A block that names $NPN_DATA, the folder of the real tables, is skipped where that is absent.
- A C block with main() is compiled and run. If its first line is `/* name.c */`, it is saved under
  that name for later blocks.
- Other C blocks are joined into one program, fragments.c.in, which runs at the end of the page.
  Those that begin with `static`, `typedef` or `#` go above main(), and the rest into it.
- The R blocks are joined into one script, which runs after the shell's, and so are the Python blocks.
  Each ends with the page's file in conclusions/, if it has one, which asserts what the page concludes.
"""

import os
import re
import sys
import tempfile
import unittest
from pathlib import Path

from installed import ROOT, install, shell

BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
CI_LINES = {line for line in (ROOT / ".ci/run").read_text().splitlines() if line.startswith("make ")}
DATA = Path(os.environ.setdefault("NPN_DATA", str(ROOT.parent / "shared/data")))
CONCLUSIONS = Path(__file__).parent / "conclusions"
# For each language, the ending of a script and the command that runs it on the package as it was built.
INTERPRETERS = {
    "r": (".R", f'R_LIBS="{ROOT}/build/r/npngm.Rcheck:${{R_LIBS:-}}" Rscript'),
    "python": (".py", f'PYTHONPATH="{ROOT}/build/python/site" MPLBACKEND=agg python3 -B'),
}


def save(source, name):
    return f"cat > {name} <<'END_OF_PROGRAM'\n{source}END_OF_PROGRAM\n"


def run_script(page, language, source):
    """The commands that save and run a page's R or Python."""
    ending, interpreter = INTERPRETERS[language]
    conclusions = CONCLUSIONS / (page.stem + ending)
    if conclusions.exists():
        source += conclusions.read_text(encoding="utf-8")
    return save(source, f"snippet{ending}") + f"{interpreter} snippet{ending}\n"


def run_program(source, name):
    """The commands that save, compile and run a C program."""
    return (save(source, name) +
            f"cc -std=c99 -Wall -Wno-unused -Werror {name} $(pkg-config --cflags --libs npngm) -lm"
            f" -o snippet.out\n./snippet.out\n")


def join_fragments(fragments):
    """Each fragment opens a scope, so that it may use or redeclare what came before."""
    above = [code for code in fragments if code.startswith(("static", "typedef", "#"))]
    inside = [code for code in fragments if code not in above]
    template = (Path(__file__).parent / "fragments.c.in").read_text()
    return template.replace("@DECLARATIONS@", "".join(above)).replace(
        "@STATEMENTS@", "".join("{\n" + code for code in inside) + "}" * len(inside))


def without_ci_lines(code):
    return "".join(line for line in code.splitlines(keepends=True)
                   if line.partition("#")[0].strip() not in CI_LINES)


def script_of(page):
    steps, fragments, scripts = [], [], dict.fromkeys(INTERPRETERS, "")
    for indent, language, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        code = re.sub(f"(?m)^{indent}", "", code)
        if "NPN_DATA" in code and not DATA.is_dir():
            print(f"skipped: a block of {page.name} needs the tables of docs/reference/real-tables.md", file=sys.stderr)
        elif language == "sh":
            steps.append(without_ci_lines(code))
        elif language in scripts:
            scripts[language] += code
        elif language == "c" and "main(" in code:
            name = re.match(r"/\* (\w+\.c)\b", code)
            steps.append(run_program(code, name[1] if name else "snippet.c"))
        elif language == "c":
            fragments.append(code)
    if fragments:
        steps.append(run_program(join_fragments(fragments), "fragments.c"))
    steps += [run_script(page, language, source) for language, source in scripts.items() if source]
    return "".join(steps)


class Page(unittest.TestCase):
    def __init__(self, page, script):
        super().__init__("run_page")
        self.page, self.script = page, script

    def __str__(self):
        return str(self.page.relative_to(ROOT))

    def run_page(self):
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        folder = scratch / "npngm"
        folder.mkdir()
        for entry in ROOT.iterdir():
            (folder / entry.name).symlink_to(entry)
        install(scratch / "prefix")
        shell('sudo() { "$@"; }\n' + self.script, folder, scratch / "prefix")


def load_tests(_loader, _tests, _pattern):
    """Every page that has a block, or only those named on the command line."""
    named = [Path(name).resolve() for name in sys.argv[1:] if name.endswith(".md")]
    pages = named or [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*/*.md"))]
    return unittest.TestSuite(Page(page, script) for page in pages if (script := script_of(page)))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
