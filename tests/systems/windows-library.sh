#!/bin/sh
# Builds one of Debian's source packages for Windows, as a static library under PREFIX.
# usage: windows-library.sh PACKAGE PREFIX, in a folder for the sources
set -eu

here=$(dirname "$0") package=$1 prefix=$2
host=x86_64-w64-mingw32
export CC=$host-gcc-posix CFLAGS=-O1 FFLAGS=-O1

with_cmake() {
    cmake -S "$@" -B built --toolchain "$here/mingw.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
        -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF
    make -C built install
}

with_configure() {
    ./configure --host=$host --prefix="$prefix" --disable-shared --disable-dependency-tracking
    make
    make install
}

# NAME SOURCE HEADER
from_one_file() {
    $CC $CFLAGS -I"$(dirname "$3")" -c "$2" -o "$1.o"
    $host-ar rcs "$prefix/lib/lib$1.a" "$1.o"
    cp "$3" "$prefix/include"
}

# LAPACK's own build runs programs, and is long. Each routine has a file of its name, so this takes
# those of core/fortran.h, and then whatever they call.
lapack_routines() {
    fortran="$host-gfortran-posix $FFLAGS -frecursive -c"
    $fortran SRC/la_constants.f90 SRC/la_xisnan.F90
    wanted=$(sed -n 's/^void \([a-z0-9]*\)_(.*/\1/p' "$here/../../src/core/fortran.h")
    while [ -n "$wanted" ]; do
        for name in $wanted; do
            $fortran "$(find BLAS/SRC SRC INSTALL -maxdepth 1 -name "$name.[fF]*" | head -n 1)"
        done
        wanted=$($host-nm ./*.o | awk '$1 == "U" { used[$2] } $2 == "T" { made[$3] }
            END { for (name in used) if (!(name in made) && sub(/_$/, "", name)) print name }')
    done
    $host-ar rcs "$prefix/lib/liblapack.a" ./*.o
}

mkdir -p "$prefix/lib" "$prefix/include"
rm -rf "$package"
sh "$here/apt.sh" amd64 source --download-only "$package"
dpkg-source --no-copy --extract "$package"_*.dsc "$package"
cd "$package"
case $package in
gsl) with_configure ;;
check) with_cmake . ;;
libcsv) from_one_file csv libcsv.c csv.h ;;
expat) with_cmake expat -DEXPAT_BUILD_TOOLS=OFF -DEXPAT_BUILD_EXAMPLES=OFF -DEXPAT_BUILD_TESTS=OFF \
    -DEXPAT_DTD=OFF -DEXPAT_SHARED_LIBS=OFF ;;
lapack) lapack_routines ;;
utf8proc) CFLAGS="$CFLAGS -DUTF8PROC_STATIC" from_one_file utf8proc utf8proc.c utf8proc.h ;;
libzip) with_cmake . -DBUILD_TOOLS=OFF -DBUILD_REGRESS=OFF -DBUILD_EXAMPLES=OFF -DBUILD_DOC=OFF \
    -DENABLE_WINDOWS_CRYPTO=OFF ;;
# Debian has no iconv for Windows but the one that R carries.
r-base) sed -i 's/const char \*\*inbuf/char **inbuf/' src/extra/win_iconv/win_iconv.c
    from_one_file iconv src/extra/win_iconv/win_iconv.c "$here/iconv.h" ;;
esac
