# Sourced by each script: moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."

# The tests that run scanners, as arguments to `cargo test`.
SCANNER_TESTS=(-p lexer-core -p lexer-tests -p lexer-random
    --lib --test behaviour --test guard_page --test large --test random)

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
