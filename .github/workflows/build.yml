name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    name: Boot ${{ matrix.boot }}, JDK ${{ matrix.java }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        boot: [4.0.11, 4.1.4, newest]
        java: [17, 25]
    steps:
      # .ci/compare-api needs the released commit.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      # Naming the kind makes a Docker fault fail the build, instead of falling back to another server.
      - if: matrix.boot == 'newest'
        run: .ci/run -Dtest.postgres=docker
      # The jars are built against the newest Boot, as the published ones are, and then tested on the older one.
      - if: matrix.boot != 'newest'
        run: |
          .ci/build -Dquick -DskipTests -pl autoconfigure,starter,test-support
          .ci/other-boot ${{ matrix.boot }} -Dtest.postgres=docker
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports-boot-${{ matrix.boot }}-jdk-${{ matrix.java }}
          path: '**/target/surefire-reports'
