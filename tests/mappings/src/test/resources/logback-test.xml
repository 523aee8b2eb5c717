<?xml version="1.0" encoding="UTF-8"?>
<!-- Scripts provoke thousands of errors on purpose. -Dmappings.sql=debug prints the statements. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>[%thread] %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.hibernate.SQL" level="${mappings.sql:-off}"/>
  <root level="${mappings.log:-off}">
    <appender-ref ref="console"/>
  </root>
</configuration>
