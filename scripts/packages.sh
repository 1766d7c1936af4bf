# shellcheck shell=bash
# The Debian and Ubuntu packages that the scripts need. Sourced, not run.

# shellcheck disable=SC2034 # each script uses the lists that it needs
BUILD_PACKAGES=(g++ cmake ninja-build pkg-config libgdal-dev libproj-dev libgeos-dev libnetcdf-dev libhdf5-dev libfmt-dev
    libtomlplusplus-dev libssl-dev libboost-program-options-dev nlohmann-json3-dev libcairo2-dev
    libminizip-dev libdeflate-dev libexpat1-dev fonts-dejavu-core)
# shellcheck disable=SC2034
TEST_PACKAGES=(libgtest-dev libgmock-dev gdal-bin proj-bin netcdf-bin tcsh locales zip unzip strace)
# shellcheck disable=SC2034
SANITIZER_PACKAGES=(clang-16 libclang-rt-16-dev llvm-16)

as_root() {
    if [[ $(id -u) -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu, so install the equivalents of these yourself: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Node.js and the pinned packages that check the report's page.
install_node_tools() {
    command -v npm >/dev/null || install_packages nodejs npm
    [[ tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ]] ||
        npm ci --prefix tests/browser --no-audit --no-fund --silent
}
