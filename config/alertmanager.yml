# Routes what 'specwatch forward' posts. Put your own receiver in place of the webhook.
#   alertmanager --config.file=config/alertmanager.yml
route:
  receiver: desk
  # One change in a series often trips several checks; they arrive as one notification.
  group_by: [alertname, monitor, series]
  group_wait: 30s
  group_interval: 5m
  # A rejected model stays rejected for long, so remind the desk once a day.
  repeat_interval: 24h
receivers:
  - name: desk
    webhook_configs:
      - url: http://127.0.0.1:5001/
        send_resolved: true
