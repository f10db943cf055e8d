global:
  scrape_interval: 5s
scrape_configs:
  - job_name: flink
    # Each service's name resolves to all its replicas.
    dns_sd_configs:
      - {names: [jobmanager, taskmanager], type: A, port: 9249}
