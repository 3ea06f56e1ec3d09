# docker compose -f docker/compose.yaml up --build --wait
name: mcvideo-xdms

services:
  xdms:
    image: mcvideo-xdms
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      # Plain HTTP, so only this machine may reach it. Set up TLS before you drop the address.
      - "127.0.0.1:8080:8080"
    volumes:
      - data:/data
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_limit: 1g
    stop_grace_period: 15s
    restart: unless-stopped

volumes:
  data:
