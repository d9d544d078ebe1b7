# Scrapes one instance and sends the rules' alerts to an Alertmanager, both on this machine.
#   prometheus --config.file=config/prometheus.yml
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - prometheus-rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  - job_name: specwatch
    static_configs:
      - targets: ["127.0.0.1:8080"]
