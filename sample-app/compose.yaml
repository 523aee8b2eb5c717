# PostgreSQL for the sample. From the repository's root:
#
#   docker compose -f sample-app/compose.yaml up -d --wait
#   SPRING_DATASOURCE_URL=jdbc:postgresql://127.0.0.1:5432/todo ./mvnw spring-boot:run -pl sample-app -am
services:
  postgres:
    image: postgres:17-alpine
    environment:
      POSTGRES_DB: todo
      POSTGRES_USER: todo
      POSTGRES_PASSWORD: todo
    ports:
      - "127.0.0.1:5432:5432"
    volumes:
      - todo:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=todo]
      interval: 2s
      retries: 30

volumes:
  todo:
