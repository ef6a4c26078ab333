# shellcheck shell=bash
# Installs what the other scripts need, on Debian. Elsewhere they expect it to be there.

install_packages() {
    if ! command -v apt-get >/dev/null || dpkg -s "$@" >/dev/null 2>&1; then
        return
    fi
    apt_get update
    apt_get install --yes --no-install-recommends "$@"
}

apt_get() {
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get -qq "$@"
}
