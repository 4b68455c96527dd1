# shellcheck shell=bash
# The Debian and Ubuntu packages that the scripts need, and their installation.
# shellcheck disable=SC2034

build_packages=(gcc libc6-dev cmake ninja-build libsimde-dev libicu-dev python3)
test_packages=("${build_packages[@]}" libcmocka-dev make parallel bzip2 g++ gnucobol3 jq sqlite3
  locales)
bench_packages=("${build_packages[@]}" g++ libbenchmark-dev)
lint_packages=("${test_packages[@]}" "${bench_packages[@]}"
  git clang-format clang-tidy shellcheck flake8 mypy)

# Installs those of the given packages that are missing, and says so.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu, so make sure of these yourself: $*"
    return
  fi
  local package missing=() sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing missing packages: ${missing[*]}"
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Installs clang with its sanitizer and fuzzer runtimes, whose package is named for its version.
install_clang() {
  install_packages clang llvm
  local version
  version=$(clang -dumpversion)
  [ -e "$(clang -print-resource-dir)/include/sanitizer" ] ||
    install_packages "libclang-rt-${version%%.*}-dev"
}
