# Sourced by the scripts beside it. The built artifacts travel through a file repository and never reach ~/.m2.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

work=$PWD/target/ci
export BUILT_REPOSITORY=file://$work/repository

# These JVMs are short-lived, and on a small machine the optimising compiler takes more time from them than it saves.
# Several of them run at once, so each collects garbage on one thread, and they lock the local repository through files.
maven() {
  local jvm='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
  MAVEN_OPTS="${MAVEN_OPTS:-} $jvm" ./mvnw -B --no-transfer-progress -DargLine="$jvm" \
    -Daether.syncContext.named.factory=file-lock -Daether.syncContext.named.nameMapper=file-gav "$@"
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
