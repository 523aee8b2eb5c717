server:
  # The sample has no login, so only this machine may reach it.
  address: 127.0.0.1
  servlet:
    session:
      tracking-modes: cookie
      cookie:
        same-site: lax
  tomcat:
    # The editor sends three fields for each item.
    max-parameter-count: 10000

spring:
  application:
    name: todo
  datasource:
    # For PostgreSQL, set these three. compose.yaml starts one with this user name and password.
    url: jdbc:h2:file:./data/todo;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE
    username: todo
    password: todo
    connection-fetch: lazy
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: validate

todo:
  # Lists whose items are all done are archived every night.
  archive-cron: 0 0 3 * * *
