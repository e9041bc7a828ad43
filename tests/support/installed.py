"""Runs commands as a user would, against a copy of the library installed in a scratch folder."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def environment(prefix=None):
    """That of a user's shell, in which make was not the caller and `prefix` is on every path."""
    variables = {name: value for name, value in os.environ.items()
                 if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "PYTHONPATH")}
    variables["LDCONFIG"] = "true"
    if prefix is not None:
        variables.update(PREFIX=str(prefix), CMAKE_PREFIX_PATH=str(prefix),
                         PATH=f"{prefix}/bin:/usr/bin:{os.environ['PATH']}",
                         LD_LIBRARY_PATH=f"{prefix}/lib", PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")
    return variables


def shell(script, folder, prefix=None):
    """The standard output of a bash script, each command of which must succeed."""
    # A writer that `head` cuts off ends with 141, which is no failure.
    strict = "set -Euo pipefail; trap '[ $? = 141 ] || { echo \"failed: $BASH_COMMAND\" >&2; exit 1; }' ERR\n"
    done = subprocess.run(["bash", "-c", strict + script], cwd=folder, env=environment(prefix),
                          stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          errors="replace", timeout=900, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{done.stdout[-2000:]}\n{done.stderr[-4000:]}")
    return done.stdout


def install(prefix):
    """Installs the checkout, which is already built."""
    shell("make install", ROOT, prefix)
