"""Checks that the folders of src/ depend on each other one way, in the order of docs/developers/code.md.

usage: layers.py BUILD_FOLDER COMPILER_FLAG...
"""
import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

Use = tuple[Path, Path]  # the first file needs the second

ORDER = re.findall(r"^\| `(\w+)/` \|", Path("docs/developers/code.md").read_text().partition("\n## ")[0], re.MULTILINE)
FILES = sorted(Path("src").rglob("*.[ch]"))
SOURCES = [file for file in FILES if file.suffix == ".c"]
CLIENTS = ("io", "cli")  # these see only the public headers of the rest
# The exceptions: libnpngm-io has its own copy of the arena, the argument checks and the order of labels.
BORROWED = [(Path("src/io/base/base.h"), Path("src/core", name)) for name in ("arena.h", "error.h", "word_order.h")]
# The command meets the system as the libraries do.
BORROWED += [(Path("src/cli/system/blas.c"), Path("src/core/system.h")),
             (Path("src/cli/system/system.h"), Path("src/io/base/system/system.h"))]


def folder(file: Path) -> str:
    return file.parts[1]


def inclusions() -> Iterator[Use]:
    for file in [*FILES, *Path("include").rglob("*.h")]:
        for name in re.findall(r'^#include [<"](.*\.h)[">]', file.read_text(), re.MULTILINE):
            yield from ((file, top / name) for top in (Path("src"), Path("include")) if (top / name).exists())


def calls(build: Path) -> Iterator[Use]:
    """These show what includes cannot: a call upwards through the public API."""
    objects = {str(build / source.with_suffix(".o")): source for source in SOURCES}
    listing = subprocess.check_output(["nm", "--extern-only", "--print-file-name", *objects], text=True)
    symbols = re.findall(r"^(.*?):\w* +(\w) (\w+)$", listing, re.MULTILINE)
    home = {name: objects[file] for file, kind, name in symbols if kind not in "Uw"}
    return ((objects[file], home[name]) for file, kind, name in symbols if kind == "U" and name in home)


def against_the_order(uses: Iterable[Use]) -> Iterator[str]:
    for user, used in uses:
        if ORDER.index(folder(user)) < ORDER.index(folder(used)):
            yield f"{user} depends on {used}, which is in a later folder"


def private_headers(uses: Iterable[Use]) -> Iterator[str]:
    for user, used in uses:
        if folder(user) in CLIENTS and folder(user) != folder(used) and (user, used) not in BORROWED:
            yield f"{user} includes {used}, which is not public"


def cycle(uses: Iterable[Use]) -> Iterator[str]:
    needs = defaultdict(set)
    for user, used in uses:
        if user != used:
            needs[user].add(used)
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        yield "a cycle: " + " -> ".join(map(str, reversed(error.args[1])))


def is_plain(header: str, line: int) -> bool:
    """Whether the struct that begins on `line` is offered as plain, by its comment or its header's."""
    above = "\n".join(Path(header).read_text().splitlines()[:line])
    return bool(re.search(r"\b[Pp]lain\b", above.rpartition("\n\n")[2]) or "structs are plain" in above)


def foreign_fields(name: str, flags: list[str]) -> Iterator[str]:
    readers = defaultdict(set)
    matcher = f"""memberExpr(isExpansionInFileMatching("src/{name}/"), hasDeclaration(fieldDecl(
        isExpansionInFileMatching("src/"), unless(isExpansionInFileMatching("src/{name}/")),
        hasAncestor(recordDecl(hasParent(translationUnitDecl())).bind("struct")))))"""
    found = subprocess.check_output(
        ["clang-query", "-c", "match " + " ".join(matcher.split()),
         *(str(source) for source in SOURCES if folder(source) == name), "--", "-w", *flags], text=True)
    for match in found.split("Match #")[1:]:
        places = {what: (file, line) for file, line, what in
                  re.findall(r'^(?:.*/)?(src/\S*?):(\d+):\d+: note: "(\w+)" binds', match, re.MULTILINE)}
        header, line = places["struct"]
        if not is_plain(header, int(line)):
            readers[f"{header}:{line}"].add(places["root"][0])
    for struct, files in readers.items():
        yield f"the fields of the struct at {struct} are read by {' '.join(sorted(files))}"


def faults(build: Path, flags: list[str]) -> Iterator[str]:
    folders = sorted({folder(source) for source in SOURCES})
    if unlisted := [name for name in folders if name not in ORDER]:
        yield f"docs/developers/code.md does not list {', '.join(unlisted)}"
        return
    included = list(inclusions())
    inner = [(user, used) for user, used in included if user.parts[0] == used.parts[0] == "src"]
    yield from against_the_order([*inner, *calls(build)])
    yield from private_headers(inner)
    yield from cycle(included)
    yield from cycle((user.parent, used.parent) for user, used in inner if folder(user) in CLIENTS)
    for name in folders:
        yield from foreign_fields(name, flags)


if __name__ == "__main__":
    sys.exit("\n".join(sorted(set(faults(Path(sys.argv[1]), sys.argv[2:])))) or None)
