server:
  # The sample has no login, so only this machine may reach it.
  address: 127.0.0.1
  servlet:
    session:
      # There is no login, so drafts belong to the session. It lasts as long as they do.
      timeout: 30d
      tracking-modes: cookie
      cookie:
        max-age: 400d
        same-site: lax
  tomcat:
    # Without scripts, the editor sends three fields for each item.
    max-parameter-count: 10000

spring:
  application:
    name: todo
  datasource:
    # For PostgreSQL, set these three. compose.yaml starts one with this user name and password.
    url: jdbc:h2:file:./data/todo;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE;WRITE_DELAY=0
    username: todo
    password: todo
    connection-fetch: lazy
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: validate
  session:
    jdbc:
      # Flyway makes every table.
      initialize-schema: never

workscope:
  drafts:
    initialize-schema: never
  viewmodel:
    # The editor asks the database only about what others have stored.
    queries: stored

todo:
  # Lists whose items are all done are archived every night.
  archive-cron: 0 0 3 * * *
