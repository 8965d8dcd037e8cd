# shellcheck shell=bash
# What the other scripts share: the Debian packages that each job needs, and building. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# For what takes long to make and outlives a build folder.
export MANDELSCOPE_CACHE=${MANDELSCOPE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/mandelscope}

# shellcheck disable=SC2034 # each script picks its lists
{
    build_packages=(gcc g++ make ninja-build cmake pkg-config libmpfr-dev libgmp-dev zlib1g-dev libpng-dev libstb-dev
        libmpc-dev libopenexr-dev libglfw3-dev libgl-dev libcglm-dev python3-glad libimgui-dev
        libgl1 libegl1 libgl1-mesa-dri fonts-inter)
    test_packages=(git clang-format clang-tidy shellcheck flake8 glslang-tools libcmocka-dev python3-numpy python3-pil
        xvfb xdotool xclip x11-utils libx11-dev ffmpeg parallel openmpi-bin dpkg-dev file)
    wayland_packages=(weston libegl1 libdecor-0-0 xvfb xdotool python3-numpy python3-pil)
    mingw_packages=(gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-win32 libz-mingw-w64-dev)
    windows_packages=(gcc make ninja-build cmake m4 autoconf automake libtool dpkg-dev python3-glad fonts-inter
        libcglm-dev libstb-dev "${mingw_packages[@]}")
    processor_packages=(qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
}

say() {
    printf '%s\n' "$*" >&2
}

as_root() {
    if [[ $(id -u) == 0 ]]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        say "There is no sudo here. As root, run: $*"
        return 1
    fi
}

# Where there is no apt, it names the packages and goes on: the build then says what is really missing.
install_missing() {
    local package missing=()
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "This is not Debian, so nothing is installed for you. You need your system's equivalents of: $*"
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    say "Installing missing packages: ${missing[*]}"
    as_root apt-get update -qq >&2 || say "The package lists could not be refreshed; trying with the old ones."
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER TARGETS [CMAKE OPTIONS]: silent unless it fails, so that the program's own output stays clean.
build() {
    local folder=$root/$1 targets
    read -ra targets <<<"$2"
    shift 2
    [[ -e $folder/CMakeCache.txt ]] || say "Building in $folder"
    mkdir -p "$folder"
    # A folder that is configured already keeps its generator.
    if command -v ninja >/dev/null; then local -x CMAKE_GENERATOR=Ninja; fi
    { cmake -S "$root" -B "$folder" "$@" && cmake --build "$folder" --target "${targets[@]}" --parallel "$(processors)"; } \
        >"$folder/build.log" 2>&1 || {
        cat "$folder/build.log" >&2
        return 1
    }
}

# run_tests FOLDER [CTEST OPTIONS]
run_tests() {
    ctest --test-dir "$root/$1" --parallel "$(processors)" --output-on-failure --no-tests=error "${@:2}"
}

# build_for_tests FOLDER SANITIZERS TARGETS
build_for_tests() {
    build "$1" "$3" -DMANDELSCOPE_TESTS=ON -DMANDELSCOPE_WERROR=ON "-DMANDELSCOPE_SANITIZE=$2"
}

processors() {
    nproc 2>/dev/null || getconf _NPROCESSORS_ONLN
}
