# Sourced by the scripts beside it. The built artifacts travel through a file repository and never reach ~/.m2.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

work=$PWD/target/ci
export BUILT_REPOSITORY=file://$work/repository

maven() {
  ./mvnw -B --no-transfer-progress "$@"
}

# Maven as a consumer of the built artifacts. It reads the usual local repository and writes to one of its own.
consumer() {
  maven --global-settings .ci/file-repository.xml \
    -Dmaven.repo.local="$work/local" -Dmaven.repo.local.tail="$HOME/.m2/repository" "$@"
}

fail() {
  echo "$*" >&2
  exit 1
}
