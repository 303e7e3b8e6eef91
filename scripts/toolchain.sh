# shellcheck shell=bash
# Finds the cross compiler and simavr's libraries, and installs what is missing. Scripts source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

fail() {
    echo "error: $*" >&2
    exit 1
}

is_installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

# Installs those of the Debian packages that are missing. It never lets apt remove one.
install_packages() {
    command -v apt-get >/dev/null || fail "install these, or what your system calls them: $*"
    local package missing=() as_root=()
    for package; do is_installed "$package" || missing+=("$package"); done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-remove --no-install-recommends "${missing[@]}" >/dev/null ||
        fail "could not install ${missing[*]} without removing something; see docs/avr.md"
}

# Sets `cross` to a cargo that can build `core`: rustup's nightly if it can be had, else Debian's.
find_cross_cargo() {
    [[ -v cross ]] && return
    local nightly=${LEDMUX_NIGHTLY:-nightly}
    if ! has_source "$nightly" && ! is_installed rust-web-src && command -v rustup >/dev/null; then
        add_source "$nightly" >/dev/null 2>&1 || true
    fi
    if has_source "$nightly"; then
        cross=(rustup run "$nightly" cargo)
    else
        install_packages rustc-web cargo-web rust-web-src rust-web-clippy
        # A PATH that starts here keeps rustup's tools of the same names out.
        cross=(env "PATH=/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo)
    fi
}

has_source() {
    local sysroot
    sysroot=$(RUSTUP_AUTO_INSTALL=0 rustup run "$1" rustc --print sysroot 2>/dev/null) &&
        [[ -f $sysroot/lib/rustlib/src/rust/library/Cargo.lock ]]
}

# A nightly that is already there keeps its version.
add_source() {
    if RUSTUP_AUTO_INSTALL=0 rustup run "$1" rustc -V; then
        timeout 300 rustup component add --toolchain "$1" rust-src clippy
    else
        timeout 600 rustup toolchain install "$1" --no-self-update --profile minimal -c rust-src -c clippy
    fi
}

need_avr_linker() {
    command -v avr-gcc >/dev/null && [[ $(avr-gcc -mmcu=atmega328p -print-file-name=crtatmega328p.o) == /* ]] ||
        install_packages gcc-avr avr-libc binutils-avr
}

# Runs cargo on the crate that links simavr.
simavr_cargo() {
    if command -v apt-get >/dev/null; then
        install_packages make libclang-dev libelf-dev libzstd-dev zlib1g-dev pkg-config
    fi
    cargo "$1" --locked --manifest-path "$root/tests/simavr/Cargo.toml" \
        --target-dir "$root/target/simavr" "${@:2}"
}
