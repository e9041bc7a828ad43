#!/bin/sh
# apt-get for Debian's source packages and those of another processor, with lists of its own, so that
# the machine's are left alone. What it fetches goes to the current folder.
# usage: apt.sh ARCHITECTURE ARGUMENT...
set -eu

architecture=$1
shift
own() {
    apt-get -qq -o Dir::State::Lists="$PWD/apt/lists" -o Dir::State::Status=/dev/null \
        -o Dir::Cache="$PWD/apt" -o Dir::Etc::SourceList="$PWD/apt/sources.list" \
        -o Dir::Etc::SourceParts=/dev/null -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 \
        -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" "$@"
}

if [ ! -f apt/ready ]; then
    mkdir -p apt/lists/partial apt/archives/partial
    # shellcheck disable=SC2016 # these are apt's variables
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
        grep ' bookworm main$' | sed -n '1{s/^/deb /p; s/^deb/deb-src/p}' > apt/sources.list
    own update
    touch apt/ready
fi
own "$@"
