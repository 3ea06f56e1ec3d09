# DATABASE_PASSWORD=... docker compose -f docker/compose.cluster.yaml up --build --wait
name: mcvideo-xdms-cluster

x-server: &server
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    XDMS_STORE_URL: jdbc:postgresql://database:5432/xdms
    XDMS_STORE_USER: xdms
    XDMS_STORE_PASSWORD: &password ${DATABASE_PASSWORD:?choose a password for the database}
  depends_on:
    database:
      condition: service_healthy
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  stop_grace_period: 15s
  restart: unless-stopped

services:
  # Each server's /data is an anonymous volume. It holds only copies of what is in the database.
  xdms1: *server
  xdms2: *server

  database:
    image: docker.io/library/postgres:15
    environment:
      POSTGRES_USER: xdms
      POSTGRES_PASSWORD: *password
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on the Unix socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=xdms]
      interval: 2s
      retries: 30
    restart: unless-stopped

  balancer:
    image: docker.io/library/haproxy:2.6
    environment:
      LISTEN: ":8080"
      NODE_1: xdms1:8080
      NODE_2: xdms2:8080
    ports:
      # Plain HTTP, so only this machine may reach it. Set up TLS before you drop the address.
      - "127.0.0.1:8080:8080"
    volumes:
      - ./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    depends_on: [xdms1, xdms2]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  database:
