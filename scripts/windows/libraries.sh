# shellcheck shell=bash disable=SC2154 # root is from setup.sh
# Cross-builds Debian's source packages for Windows, into a cache that outlives the build folder. Sourced, not run.

cache=$MANDELSCOPE_CACHE/windows
prefix=$cache/prefix
host=x86_64-w64-mingw32
cross_options=("-DCMAKE_TOOLCHAIN_FILE=$root/scripts/windows/toolchain.cmake" "-DCMAKE_FIND_ROOT_PATH=$prefix")

# apt-get or apt-cache over the sources of the machine's own Debian archives. Its lists are private, so nothing in /etc changes.
apt_for_sources() {
    "$1" -qq -o "Dir::Etc::SourceList=$cache/apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o "Dir::State::Lists=$cache/apt/lists" -o "Dir::Cache=$cache/apt" -o "APT::Sandbox::User=$(id -un)" "${@:2}"
}

list_sources() {
    [[ -z ${sources_listed-} ]] || return 0
    mkdir -p "$cache/apt/lists/partial"
    # shellcheck disable=SC2016 # apt fills these in
    local line='deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) $(RELEASE) main'
    local targets=(apt-get indextargets --format "$line" 'Origin: Debian' 'Identifier: Packages' 'Component: main')
    [[ -n $("${targets[@]}") ]] || as_root apt-get update -qq
    "${targets[@]}" | sort -u >"$cache/apt/sources.list"
    [[ -s $cache/apt/sources.list ]] || {
        say "The libraries come from Debian's source packages, and apt knows no Debian archive here."
        return 1
    }
    apt_for_sources apt-get update
    sources_listed=yes
}

with_autotools() {
    autoreconf --force --install
    ./configure "--host=$host" "--build=$(gcc -dumpmachine)" "--prefix=$prefix" --enable-shared --disable-static \
        --disable-dependency-tracking "CC=$host-gcc-win32 -static-libgcc" CC_FOR_BUILD=gcc "$@"
    make "-j$(processors)" install MAKEINFO=true
}

with_cmake() {
    cmake -S . -B made -GNinja "${cross_options[@]}" "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_BUILD_TYPE=Release "$@"
    cmake --build made --target install --parallel "$(processors)"
}

# GMP, MPFR and MPC are DLLs, which their licence lets users replace. A fat GMP picks its assembly by the processor.
make_gmp() { with_autotools --enable-fat; }
make_mpfr4() { with_autotools "--with-gmp=$prefix" --enable-thread-safe; }
make_mpclib3() { with_autotools "--with-gmp=$prefix" "--with-mpfr=$prefix"; }
make_libpng1.6() { with_cmake -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF; }
make_glfw3() { with_cmake -DGLFW_BUILD_DOCS=OFF -DGLFW_BUILD_EXAMPLES=OFF -DGLFW_BUILD_TESTS=OFF; }
make_imgui() { cp -rT . "$prefix/include/imgui"; }
make_cmocka() { with_cmake -DWITH_EXAMPLES=OFF -DCMAKE_SHARED_LINKER_FLAGS=-static-libgcc; }

# Only OpenEXR's C part, which takes a header from Imath.
make_imath() { with_cmake -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF; }
make_openexr() {
    cmake -S . -B made -GNinja "${cross_options[@]}" -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF \
        -DBUILD_TESTING=OFF -DOPENEXR_LIB_SUFFIX=
    cmake --build made --target OpenEXRCore --parallel "$(processors)"
    install -D -m 644 -t "$prefix/include/OpenEXR" src/lib/OpenEXRCore/openexr*.h made/cmake/OpenEXRConfig.h
    install -m 644 made/src/lib/OpenEXRCore/libOpenEXRCore.a "$prefix/lib"
}

# Only for the tests: as little of ffmpeg as makes a video. Having no libx264, it tries the other encoders too.
make_ffmpeg() {
    ./configure --target-os=mingw32 --arch=x86_64 "--cross-prefix=$host-" "--cc=$host-gcc-win32" "--prefix=$prefix" \
        --disable-everything --disable-autodetect --disable-asm --disable-doc --disable-debug --disable-network \
        --disable-avdevice --disable-swresample --disable-ffprobe --enable-w32threads --optflags=-O1 --enable-small \
        --enable-protocol=file,pipe --enable-demuxer=rawvideo --enable-decoder=rawvideo --enable-encoder=mpeg4 \
        --enable-muxer=mp4,mov,matroska,null --enable-filter=scale,format
    make "-j$(processors)" install-progs
}

# The newest version that can be had: a mirror may list one that it no longer has, or does not have yet.
fetch_source() {
    local version
    for version in $(apt_for_sources apt-cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -ruV); do
        apt_for_sources apt-get source --only-source "$1=$version" && return
        say "$1 $version cannot be fetched." 2>&3
    done
    return 1
}

# Keeps Debian's account of the licence, under the name and version of the source that anybody can fetch again.
make_from_source() {
    fetch_source "$1"
    cd ./*/ || return
    "make_$1"
    { echo "From Debian's source package $1 $(dpkg-parsechangelog -S Version)" && echo && cat debian/copyright; } \
        >"$prefix/licences/$1.txt"
}

# cross_build SOURCE_PACKAGE...: each in turn, unless the cache has it from the same recipe.
cross_build() {
    local name work recipe
    mkdir -p "$prefix"/{include,licences,recipes}
    cp -ru /usr/include/{cglm,stb} "$prefix/include" # nothing but headers, the same for every system
    for name; do
        recipe=$(declare -f "make_$name")
        [[ $recipe != "$(cat "$prefix/recipes/$name" 2>/dev/null)" ]] || continue
        say "Building $name for Windows, once; the log is $cache/$name.log"
        list_sources
        work=$cache/$name.work
        rm -rf "$work" && mkdir "$work"
        (cd "$work" && make_from_source "$name") 3>&2 >"$cache/$name.log" 2>&1
        echo "$recipe" >"$prefix/recipes/$name"
        rm -rf "$work"
    done
}
