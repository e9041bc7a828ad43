#!/bin/sh
# Prints the way from one folder to another, escaped for the right side of sed's s|||. Both exist.
set -eu

from=$(cd "$1" && pwd) to=$(cd "$2" && pwd)
from=${from%/}/ to=${to%/}/ up=
while [ "${to#"$from"}" = "$to" ]; do
    from=${from%/*/}/ up=../$up
done
way=$up${to#"$from"}
way=${way%/}
printf '%s\n' "${way:-.}" | sed 's/[\\&|]/\\&/g'
