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
    local said
    said=$("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove \
        --no-install-recommends -o DPkg::Lock::Timeout=60 "${missing[@]}" 2>&1 >/dev/null) ||
        fail "apt could not install ${missing[*]}. It said:"$'\n'"$said"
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

# Sets `arm_linker` to rust-lld, with which users link, or to GNU's where the compiler has none.
need_arm_linker() {
    find_cross_cargo
    local sysroot
    sysroot=$("${cross[@]/%cargo/rustc}" --print sysroot)
    arm_linker=rust-lld
    # Debian's is a link into a package that may be missing, so it is tried.
    LD_LIBRARY_PATH=$sysroot/lib "$sysroot"/lib/rustlib/*/bin/rust-lld -flavor gnu --version &>/dev/null && return
    arm_linker=arm-none-eabi-ld
    command -v "$arm_linker" >/dev/null || install_packages binutils-arm-none-eabi
}

# Sets `riscv_linker` likewise, after need_arm_linker. esp-hal's scripts need LLVM's.
need_riscv_linker() {
    riscv_linker=rust-lld
    [[ $arm_linker == rust-lld ]] && return
    riscv_linker=ld.lld
    command -v "$riscv_linker" >/dev/null || install_packages lld
}

# Usage: rig_cargo RIG COMMAND [ARGUMENT...], for a crate in tests/ that runs firmware on the host.
# It runs in the checkout, because the caller's project may choose another target or toolchain.
rig_cargo() (
    cd "$root"
    unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS CARGO_BUILD_TARGET
    [[ -z ${CARGO:-} ]] || unset RUSTUP_TOOLCHAIN
    cargo "$2" --locked --manifest-path "tests/$1/Cargo.toml" --target-dir target/rigs "${@:3}"
)

# Usage: run_rig RIG [ARGUMENT...]. Paths among the arguments count from the caller's folder.
run_rig() {
    rig_cargo "$1" build --quiet
    "$root/target/rigs/debug/ledmux-$1-rig" "${@:2}"
}

need_simavr() {
    if command -v apt-get >/dev/null; then
        install_packages make libclang-dev libelf-dev libzstd-dev zlib1g-dev pkg-config
    fi
}

# Usage: arm_cargo COMMAND [ARGUMENT...], in a project for a 32-bit chip, after need_arm_linker.
arm_cargo() {
    CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=$arm_linker CARGO_TARGET_DIR=$root/target/cross \
        CARGO_TARGET_THUMBV8M_MAIN_NONE_EABIHF_LINKER=$arm_linker \
        CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER=$arm_linker \
        "${cross[@]}" "$1" --quiet --release -Z build-std=core "${@:2}"
}

need_rp2040js() (
    cd "$root/tests/rp/emulator"
    command -v node >/dev/null || install_packages nodejs
    [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
    command -v npm >/dev/null || install_packages npm
    npm ci --no-audit --no-fund --ignore-scripts --loglevel error >&2
)

# Sets `qemu` to a command that has the machine b-l475e-iot01a, which Debian 12's own QEMU lacks.
need_qemu() {
    local home=$root/target/qemu libraries
    qemu=(qemu-system-arm)
    has_stm32_machine && return
    libraries=lib/$(uname -m)-linux-gnu
    qemu=(env "LD_LIBRARY_PATH=$home/usr/$libraries:$home/$libraries" "$home/usr/bin/qemu-system-arm")
    has_stm32_machine && return
    if [[ $(source /etc/os-release && echo "${VERSION_CODENAME:-}") == bookworm ]]; then
        unpack_backport qemu-system-arm "$home"
    else
        qemu=(qemu-system-arm)
        install_packages qemu-system-arm
    fi
    has_stm32_machine || fail "install QEMU 9.1 or later, for its machine b-l475e-iot01a"
}

has_stm32_machine() {
    [[ $("${qemu[@]}" -device help 2>/dev/null) && $("${qemu[@]}" -machine help) == *b-l475e-iot01a* ]]
}

# Usage: unpack_backport PACKAGE FOLDER. The system's sources and packages stay as they are.
unpack_backport() {
    local mirror apt=$2/apt deb
    # shellcheck disable=SC2016 # apt fills the field in
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' | grep -m 1 '/debian/$')
    mkdir -p "$apt"/{lists,cache/archives}/partial
    printf 'deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
        "$mirror" bookworm "$mirror" bookworm-backports >"$apt/sources.list"
    local own=(apt-get -qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o Debug::NoLocking=1)
    echo "unpacking $1 into $2" >&2
    "${own[@]}" update >&2
    "${own[@]}" install -y --download-only --no-install-recommends -t bookworm-backports "$1" >&2
    for deb in "$apt"/cache/archives/*.deb; do dpkg -x "$deb" "$2"; done
    rm -rf "$apt"
}
