# shellcheck shell=bash
# What the scripts share. They run from the top of the checkout.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 2

# What differs in Git Bash on Windows: the ending of a program, and where a Python environment has its programs.
# shellcheck disable=SC2034
if [[ $OSTYPE == msys || $OSTYPE == cygwin ]]; then exe=.exe venv_bin=Scripts; else exe='' venv_bin=bin; fi

die() {
    echo "error: $*" >&2
    exit 2
}

# Prints 90, 90s, 15m or 2h as seconds.
seconds_of() {
    [[ $1 =~ ^([1-9][0-9]{0,6})([smh]?)$ ]] || die "expected a time such as 90s, 15m or 2h, found '$1'"
    case ${BASH_REMATCH[2]} in
        h) echo $((BASH_REMATCH[1] * 3600)) ;;
        m) echo $((BASH_REMATCH[1] * 60)) ;;
        *) echo "${BASH_REMATCH[1]}" ;;
    esac
}

# Installs Debian packages if their program is missing.
install_package() {
    local as_root=()
    command -v "$1" >/dev/null && return
    ((EUID == 0)) || as_root=(sudo -n)
    { ${as_root[@]+"${as_root[@]}"} apt-get update -qq &&
        ${as_root[@]+"${as_root[@]}"} apt-get install -y -qq --no-install-recommends "${@:2}"; } >&2 ||
        die "$1 is needed, and could not be installed"
}

# Builds the command, unless CONTOURFUZZ names one, and sets `contourfuzz` to its path.
build_command() {
    [[ -n ${CONTOURFUZZ:-} ]] || cargo build --locked --release || die "the command does not build"
    # shellcheck disable=SC2034
    contourfuzz=${CONTOURFUZZ:-${CARGO_TARGET_DIR:-target}/release/contourfuzz}
}

# Runs a command for at most so many seconds, and then kills all that it has started.
within() {
    local end=$((SECONDS + $1)) pid
    set -m
    "${@:2}" </dev/null &
    pid=$!
    set +m
    while kill -0 "$pid" && ((SECONDS < end)); do sleep 0.2; done
    kill -KILL -- "-$pid" || true
    wait "$pid"
} 2>/dev/null

crate_version() { sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml; }

host_target() { rustc -vV | sed -n 's/^host: //p'; }

sha256() { if command -v shasum >/dev/null; then shasum -a 256 "$@"; else sha256sum "$@"; fi; }

# So that a build for this target runs on a machine whose C library is older than this one's, or missing.
link_statically() { [[ $1 == *-apple-* ]] || export RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+crt-static"; }

fuzz_targets() {
    local file
    for file in fuzz/fuzz_targets/*.rs; do basename "$file" .rs; done
}

# Where cargo-fuzz builds this target.
fuzz_program() { echo "${CARGO_TARGET_DIR:-fuzz/target}/$(host_target)/release/$1"; }

require_fuzz_target() {
    [[ -f fuzz/fuzz_targets/$1.rs ]] || die "no fuzz target '$1'. There are: $(fuzz_targets | xargs)"
}

# Runs a cargo-fuzz verb: on nightly Rust with its address sanitizer if that is installed, and
# otherwise, or with CONTOURFUZZ_SANITIZER=none, on the default toolchain without.
cargo_fuzz() {
    if ! cargo fuzz --version >/dev/null 2>&1; then
        command -v c++ >/dev/null || die "libFuzzer needs a C++ compiler, such as g++"
        cargo install --locked --debug cargo-fuzz || die "cargo-fuzz does not install"
    fi
    if [[ ${CONTOURFUZZ_SANITIZER:-} != none ]] && rustup toolchain list 2>/dev/null | grep -q '^nightly-[a-z]'; then
        cargo +nightly fuzz "$@"
    else
        cargo fuzz "$1" --sanitizer none "${@:2}"
    fi
}
