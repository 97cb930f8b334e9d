# The production set-up. docs/deploy.md says what to put in .env.

x-app: &app
  build: .
  init: true
  read_only: true
  tmpfs: ["/tmp:size=256m"]  # large request bodies are spooled here
  cap_drop: [ALL]
  restart: unless-stopped
  environment:
    SECRET_KEY: ${SECRET_KEY:?put one in .env, see docs/deploy.md}
    DATABASE_URL: postgres://rentsplit:${POSTGRES_PASSWORD:?put one in .env, see docs/deploy.md}@postgres:5432/rentsplit
    REDIS_URL: redis://redis:6379/0
    RENTSPLIT_PUBLIC_URL: ${RENTSPLIT_PUBLIC_URL:-}
    RENTSPLIT_PROXIES: ${RENTSPLIT_PROXIES:-}
    RENTSPLIT_HSTS_SECONDS: ${RENTSPLIT_HSTS_SECONDS:-}
    RENTSPLIT_CORS_ORIGINS: ${RENTSPLIT_CORS_ORIGINS:-}
    RENTSPLIT_RATE_LIMITS: ${RENTSPLIT_RATE_LIMITS:-}
    RENTSPLIT_PROCESSES: ${RENTSPLIT_PROCESSES:-}
    RENTSPLIT_THREADS: ${RENTSPLIT_THREADS:-}
    RENTSPLIT_SOLVE_TURNS: ${RENTSPLIT_SOLVE_TURNS:-}
    RENTSPLIT_SWEEP_SECONDS: ${RENTSPLIT_SWEEP_SECONDS:-}
    RENTSPLIT_LOG_LEVEL: ${RENTSPLIT_LOG_LEVEL:-}
    RENTSPLIT_MAIL_FROM: ${RENTSPLIT_MAIL_FROM:-}
    SMTP_URL: ${SMTP_URL:-}
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *app
    command: [rentsplit, manage, migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *app
    command: [rentsplit, serve, --host, "0.0.0.0", --port, "8000"]
    # On loopback unless told otherwise: who can pass by the proxy can also forge its headers.
    ports: ["${RENTSPLIT_LISTEN:-127.0.0.1:8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *app
    command: [celery, --app, rentsplit, worker, --concurrency, "2", --without-gossip, --without-mingle]
    healthcheck:
      test: [CMD, celery, --app, rentsplit, inspect, ping, --timeout, "5"]
      interval: 60s
      timeout: 30s
      start_period: 30s

  sweep:
    <<: *app
    command: [rentsplit, manage, sweep, --forever, --heartbeat, /tmp/swept]
    healthcheck:
      test: [CMD, python, -c, "import os, time; assert time.time() - os.path.getmtime('/tmp/swept') < 120"]
      interval: 30s
      timeout: 10s
      start_period: 30s

  postgres:
    image: postgres:15
    # A statement that fails would otherwise be logged with its values, bids included.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    restart: unless-stopped
    environment:
      POSTGRES_USER: rentsplit
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one in .env, see docs/deploy.md}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the image's first, temporary server listens on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rentsplit]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    # No volume: the database is the only record, and the sweep makes up for a lost task.
    command: [redis-server, --save, ""]
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  database:
