# A PostgreSQL for development, reachable from this machine only:
#
#   docker compose up --wait
#   export WEAKDOM_DB=postgresql://weakdom:weakdom@127.0.0.1:5432/weakdom
#
# POSTGRES_PORT chooses another port. POSTGRES_PASSWORD, when set before the first start, replaces the
# development password.
services:
  postgres:
    image: postgres:18
    environment:
      POSTGRES_DB: weakdom
      POSTGRES_USER: weakdom
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-weakdom}
    ports:
      - "127.0.0.1:${POSTGRES_PORT:-5432}:5432"
    volumes:
      - postgres-data:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on the Unix socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=weakdom", "--dbname=weakdom"]
      interval: 2s
      timeout: 3s
      retries: 30

volumes:
  postgres-data:
