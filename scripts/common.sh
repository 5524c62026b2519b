# shellcheck shell=bash
# Sourced by the other scripts: moves to the repository's root and defines what they share.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Tools and slow builds live outside the repository, so that every clone reuses them.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/bastion
mkdir -p "$cache"

die() {
	echo "error: $*" >&2
	exit 1
}

have() {
	command -v "$1" >/dev/null
}

# skip REASON ends a script whose check cannot run on this machine. CI must run them all.
skip() {
	[[ -z ${CI:-} ]] || die "$1"
	echo "skipped: $1"
	exit 0
}

# step NAME COMMAND... runs the command between its name and its outcome, and returns its status.
step() {
	local name=$1 start=$SECONDS status=0 outcome=ok
	shift
	echo "==> $name"
	"$@" || { status=$? outcome=FAILED; }
	echo "==> $name: $outcome, $((SECONDS - start)) s"
	return $status
}

# apt_install PACKAGE... installs Debian packages without a question.
apt_install() {
	local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 -o Dpkg::Use-Pty=0)
	((EUID == 0)) || apt=(sudo --non-interactive "${apt[@]}")
	"${apt[@]}" update
	"${apt[@]}" install --yes --no-install-recommends "$@" >/dev/null
}

# go_packages PATTERN... lists the matching folders, less node_modules: some npm packages ship Go files.
go_packages() {
	go list -e -f '{{.ImportPath}}' "$@" | sed -e '/\/node_modules\//d' -e 's|^bastion|.|'
}

# check_version VERSION refuses what cannot name a release, its files and its Debian package.
check_version() {
	[[ $1 =~ ^[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z.]+)?(\+[0-9A-Za-z.]+)?$ ]] ||
		die "\"$1\" is not a version such as 1.2.0 or 1.2.0-rc1"
}

# normalise FOLDER gives its files modes and times that do not depend on who made them, or when.
normalise() {
	chmod -R u=rwX,go=rX,a-s "$1"
	find "$1" -exec touch --no-dereference --date="@$SOURCE_DATE_EPOCH" {} +
}

# use_release_toolchain selects the Go that go.mod names, whose standard library has the latest security fixes.
use_release_toolchain() {
	GOTOOLCHAIN=${RELEASE_TOOLCHAIN:-$(awk '$1 == "toolchain" { print $2 }' go.mod)}
	export GOTOOLCHAIN
}
