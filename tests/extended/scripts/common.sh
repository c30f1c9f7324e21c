# Sourced by each script: moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."

# Each build is made once, and never debugged.
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false

# Runs the tests of scanners, with more arguments for `cargo test`. The random grammars take
# minutes to compile, so there are fewer. Only they run on the backends without vector code too.
test_scanners() {
    cargo test --locked -p lexer-runtime --lib "$@"
    LEXER_GRAMMARS=${LEXER_GRAMMARS:-12} cargo test --locked -p lexer-tests -p lexer-random --features lexer-tests/goto-only \
        --test behaviour --test forms --test random "$@" -- --skip resources:: --skip documents:: --skip line_index:: --skip languages::
}

# Installs the Debian packages that are missing.
install_packages() {
    dpkg --status "$@" >/dev/null 2>&1 && return
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Sets $scratch to a new folder, which is removed on exit.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}
