#!/bin/sh
# Installs the Debian packages that `npm run test:editors` and CI need, unless they are there already.
set -eu

missing=
need() { command -v "$1" >/dev/null || missing="$missing $2"; }
need "${CHROMIUM:-chromium}" "chromium fonts-dejavu-core"
need nvim neovim
need emacs emacs-nox
need rg ripgrep
need pgrep procps
# For the archives of the conformance suites.
need xz xz-utils
# code-server's argon2 is compiled from source.
need g++ g++
need make make
need python3 python3
emacs --batch --eval "(progn (package-initialize) (require 'eglot))" 2>/dev/null || missing="$missing elpa-eglot"
[ -n "$missing" ] || exit 0

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
as_root apt-get update
# shellcheck disable=SC2086 # One word a package.
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
