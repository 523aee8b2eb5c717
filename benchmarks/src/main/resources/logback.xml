<?xml version="1.0" encoding="UTF-8"?>
<!-- Standard output is for the results. -->
<configuration>
  <appender name="errors" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss} %level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.testcontainers" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="errors"/>
  </root>
</configuration>
