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
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        boot: [4.0.10, 4.1.3, newest]
        java: [17, 25]
    steps:
      # .ci/compare-api needs the released commit.
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      # .ci/run installs packages only as root. The runner already has Docker, Chrome and its driver.
      - if: matrix.boot == 'newest'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends xvfb xauth libgtk-3-0t64 libxtst6 fonts-dejavu-core
      # Naming the kind makes a Docker fault fail the build, instead of falling back to another server.
      - if: matrix.boot == 'newest'
        run: .ci/run -Dtest.postgres=docker -Dtest.mariadb=docker
      # The jars are built against the newest Boot, as the published ones are, and then tested on the older one.
      - if: matrix.boot != 'newest'
        run: |
          .ci/build -Dquick -DskipTests -pl autoconfigure,starter,test-support
          .ci/other-boot ${{ matrix.boot }} -Dtest.postgres=docker -Dtest.mariadb=docker
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: test-reports-boot-${{ matrix.boot }}-jdk-${{ matrix.java }}
          path: '**/target/surefire-reports'
