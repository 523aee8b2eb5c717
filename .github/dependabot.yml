version: 2
updates:
  - package-ecosystem: maven
    directories: [/, /docs/quick-start]
    schedule:
      interval: weekly
    ignore:
      # Later lines of these need a newer JDK than 17.
      - dependency-name: com.google.errorprone:error_prone_core
        versions: ['>= 2.43']
      - dependency-name: com.puppycrawl.tools:checkstyle
        versions: ['>= 13']
      - dependency-name: org.openjfx:*
        versions: ['>= 22']
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
