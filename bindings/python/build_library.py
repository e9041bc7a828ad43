"""Compiles the bundled C source into the one shared library that the package loads.

The library uses nothing of Python's, so it takes none of the flags that Python was built with. They
ask for wrapping integers, which slow the loops, and on Windows for a compiler that lacks vectors.
"""
import os
import shlex
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import bundle
from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError, PlatformError

BLAS_CHOICES = ["-lopenblas", "-lflexiblas", "-llapack -lblas"]
PROBE = """#include <gsl/gsl_version.h>
void dgemm_(void), dpotrf_(void);
int main(void) { dgemm_(); dpotrf_(); return gsl_version[0]; }
"""


def given(name: str, default: str = "") -> list[str]:
    return shlex.split(os.getenv(name, default))


def compiler() -> list[str]:
    return given("CC", "gcc" if sys.platform == "win32" else "cc")


def environment_flags() -> tuple[list[str], list[str]]:
    """Flags to compile and to link: the user's, and those of a GSL beside Python, as in conda."""
    compiling, linking = given("CPPFLAGS") + ["-O2"] + given("CFLAGS"), given("LDFLAGS")
    prefix = Path(sys.base_prefix)
    if prefix != Path("/usr") and (prefix / "include/gsl").is_dir():
        compiling += [f"-I{prefix}/include"]
        linking += [f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib"]
    return compiling, linking


def run_compiler(*arguments: str | Path) -> None:
    done = subprocess.run([*compiler(), *arguments], capture_output=True, text=True)
    if done.returncode != 0:
        raise CompileError(done.stderr.strip())


class BuildLibrary(build_ext):  # type: ignore[misc]
    def get_source_files(self) -> list[str]:
        """What the source package needs beside the modules."""
        return ["bindings/bundle.py", "bindings/python/build_library.py", *bundle.files()]

    def find_libraries(self, flags: list[str]) -> list[str]:
        """The first BLAS that links. It precedes GSL, whose own slow BLAS would otherwise win."""
        probe = Path(self.build_temp, "probe.c")
        probe.write_text(PROBE)
        chosen = os.getenv("NPNGM_BLAS")
        complaints = ""
        for blas in [chosen] if chosen else BLAS_CHOICES:
            libraries = [*shlex.split(blas), "-lgsl", "-lm", "-pthread"]
            try:
                run_compiler(*flags, probe, "-o", probe.with_suffix(""), *libraries)
                return libraries
            except (CompileError, OSError) as error:
                complaints += f"\nwith {blas}: {error}"
        raise PlatformError(
            "npngm needs gcc or clang, GSL and a BLAS with LAPACK: libgsl-dev and libopenblas-dev "
            "on Debian, gsl and openblas under conda. CPPFLAGS and LDFLAGS can say where they are, "
            f"and NPNGM_BLAS how to link another BLAS.{complaints}")

    def build_extension(self, ext: Any) -> None:
        folder = Path(self.build_temp, "bundle")
        sources = bundle.write(folder)
        compiling, linking = environment_flags()
        libraries = self.find_libraries(compiling + linking)
        windows = sys.platform == "win32"

        def compile_one(source: Path) -> Path:
            run_compiler(f"-I{folder}/include", f"-I{folder}/src", *compiling,
                         *bundle.flags_for(source), *(bundle.WINDOWS_FLAGS if windows else []),
                         "-c", source, "-o", source.with_suffix(".o"))
            return source.with_suffix(".o")

        with ThreadPoolExecutor(self.parallel or os.cpu_count()) as pool:
            objects = list(pool.map(compile_one, sources))
        if sys.platform == "linux":  # the process may hold another libnpngm too
            linking.append("-Wl,-Bsymbolic")
        library = Path(self.get_ext_fullpath(ext.name))
        library.parent.mkdir(parents=True, exist_ok=True)
        run_compiler("-shared", *linking, *objects, *libraries, "-o", library)


def setup_arguments() -> dict[str, Any]:
    # The library uses nothing of Python's, so one wheel serves every version that allows it.
    portable = not sysconfig.get_config_var("Py_GIL_DISABLED")
    return {
        "version": bundle.version(),
        "license": "GPL-3.0-or-later",  # old and new setuptools share no form of it in TOML
        "ext_modules": [Extension("npngm.libnpngm", sources=[], py_limited_api=portable)],
        "cmdclass": {"build_ext": BuildLibrary},
        "options": {"bdist_wheel": {"py_limited_api": "cp310"}} if portable else {},
    }
