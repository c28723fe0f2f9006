# shellcheck shell=bash
# Debian 12's packages for another architecture, from the mirrors that this machine uses.
# apt gets a state of its own, so nothing here needs root or changes the machine.

# open_archive STATE_FOLDER ARCHITECTURE
open_archive() {
  apt_state=$1
  apt_architecture=$2
  rm -rf "$apt_state"
  mkdir -p "$apt_state"/{lists/partial,archives/partial,empty}
  touch "$apt_state/status"
  # shellcheck disable=SC2016 # These are apt's fields.
  apt-get indextargets --format '$(REPO_URI) $(RELEASE) $(CODENAME)' 'Origin: Debian' 'Component: main' |
    awk '$3 ~ /^bookworm(-security)?$/ {
      print "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]", $1, $2, "main" }' |
    sort -u >"$apt_state/sources.list"
  if [ ! -s "$apt_state/sources.list" ]; then
    echo "error: apt knows no mirror of Debian 12 (bookworm). Run: sudo apt update" >&2
    return 1
  fi
  # A file, since options on the command line come too late to drop the machine's update hooks.
  cat >"$apt_state/apt.conf" <<EOF
#clear APT::Update;
#clear APT::Architectures;
APT::Architecture "$apt_architecture";
APT::Architectures { "$apt_architecture"; "$(dpkg --print-architecture)"; };
APT::Install-Recommends "false";
APT::Sandbox::User "$(id -un)";
Acquire::Languages "none";
Acquire::Retries "3";
Debug::NoLocking "true";
Dir::Cache "$apt_state";
Dir::Etc::SourceList "$apt_state/sources.list";
Dir::Etc::SourceParts "$apt_state/empty";
Dir::State "$apt_state";
Dir::State::status "$apt_state/status";
EOF
  archive apt-get -qq --error-on=any update
}

archive() {
  "$1" -c "$apt_state/apt.conf" "${@:2}"
}

# dependency_of PACKAGE PREFIX: the first package that it depends on whose name begins so.
dependency_of() {
  archive apt-cache depends "$1" |
    awk -v prefix="$2" '$1 ~ /Depends:/ && index($2, prefix) == 1 && !found++ { sub(/:.*/, "", $2); print $2 }'
}

download() {
  (cd "$apt_state/archives" && archive apt-get -qq download "$@")
}

download_with_dependencies() {
  archive apt-get -qq --yes --download-only install "$@"
}

# unpack_downloads FOLDER: runs none of the packages' scripts, and deletes apt's state.
unpack_downloads() {
  local package
  for package in "$apt_state"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink --no-same-owner -C "$1"
  done
  rm -rf "$apt_state"
}
