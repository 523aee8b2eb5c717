<?xml version="1.0" encoding="UTF-8"?>
<!-- Global settings that add the file repository into which .ci/run deploys the built artifacts. -->
<settings xmlns="http://maven.apache.org/SETTINGS/1.2.0">
  <profiles>
    <profile>
      <id>built</id>
      <repositories>
        <repository>
          <id>built</id>
          <url>${env.BUILT_REPOSITORY}</url>
          <releases>
            <enabled>false</enabled>
          </releases>
        </repository>
      </repositories>
    </profile>
  </profiles>
  <activeProfiles>
    <activeProfile>built</activeProfile>
  </activeProfiles>
</settings>
