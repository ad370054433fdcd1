# Settings come from a .env file beside this one: see docs/deployment.md.
services:
  acopla:
    build: .
    image: acopla
    restart: unless-stopped
    stop_grace_period: 40s
    ports: ["127.0.0.1:8000:8000"]
    env_file: .env
    environment:
      ACOPLA_DATABASE_URL: postgresql://acopla:${POSTGRES_PASSWORD:?set it in .env}@postgres/acopla
      ACOPLA_CHROMA_URL: http://chroma:8000
      ACOPLA_REDIS_URL: redis://redis:6379
    volumes: ["acopla:/data"]
    networks: [public, private]
    depends_on:
      postgres: {condition: service_healthy}
      chroma: {condition: service_started}
      redis: {condition: service_started}

  # Chroma has no authentication, so it must never have a published port. It runs from our own image,
  # which keeps its version the same as the client's.
  chroma:
    image: acopla
    pull_policy: never
    restart: unless-stopped
    command: [chroma, run, --host, 0.0.0.0, --port, "8000", --path, /data/chroma]
    healthcheck: {disable: true}
    volumes: ["chroma:/data"]
    networks: [private]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: acopla
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, acopla]
      interval: 5s
      retries: 12
    volumes: ["postgres:/var/lib/postgresql/data"]
    networks: [private]

  redis:
    image: redis:7
    restart: unless-stopped
    networks: [private]

networks:
  public:
  private:
    internal: true

volumes:
  acopla:
  chroma:
  postgres:
