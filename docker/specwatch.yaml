# The configuration of the containers in docker-compose.yml.
kafka:
  bootstrap-servers: kafka:19092
  state-dir: /var/lib/specwatch
# Every address of the container. Compose publishes the port on the host's loopback only.
http: {host: 0.0.0.0, port: 8080}
monitors:
  - name: fx
