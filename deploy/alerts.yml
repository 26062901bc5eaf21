# Alert rules for Prometheus. They expect the scrape job to be named waybill.
groups:
  - name: waybill
    rules:
      - alert: WaybillDown
        expr: up{job="waybill"} == 0
        for: 2m
        labels: { severity: critical }
        annotations: { summary: 'The node does not answer, or refuses the token of the scraper.' }

      - alert: WaybillRequestsFailing
        expr: |
          sum without (operation, status) (rate(waybill_request_duration_seconds_count{status=~"500|503|507"}[10m]))
            / sum without (operation, status) (rate(waybill_request_duration_seconds_count[10m])) > 0.05
        for: 10m
        labels: { severity: critical }
        annotations: { summary: 'Over 5% of requests fail. Look at the database, the object store and the disk.' }

      - alert: WaybillMessagesFailed
        expr: waybill_outbox_failed > 0
        for: 5m
        labels: { severity: warning }
        annotations: { summary: 'The node has given up on messages of the kind {{ $labels.kind }}.' }

      # Each running subscription, and each provider that holds messages, always has one message waiting.
      - alert: WaybillMessagesStuck
        expr: waybill_outbox_oldest_seconds{kind!~"subscription-turn|collection"} > 3600
        for: 5m
        labels: { severity: warning }
        annotations: { summary: 'A message of the kind {{ $labels.kind }} has waited for over an hour.' }

      - alert: WaybillSubscriptionTroubled
        expr: waybill_subscription_troubles > 0
        for: 15m
        labels: { severity: warning }
        annotations: { summary: 'The subscription {{ $labels.subscription }} has a trouble.' }

      - alert: WaybillSourceUnreadable
        expr: waybill_sources{state="trouble"} > 0
        for: 15m
        labels: { severity: warning }
        annotations: { summary: 'A shared folder or prefix is missing, empty or unreadable.' }

      - alert: WaybillFeedDown
        expr: waybill_feed_subscribed == 0
        for: 5m
        labels: { severity: warning }
        annotations: { summary: 'The feed {{ $labels.feed }} is not taking measurements from its broker.' }

      # Raise both times if WAYBILL_GAZETTE_SECONDS is over an hour. A quiet node publishes none, so its last one may be old.
      - alert: WaybillGazetteLate
        expr: waybill_gazette_waiting > 0 unless waybill_gazette_age_seconds < 7200
        for: 2h
        labels: { severity: warning }
        annotations: { summary: 'Notarisations have waited two hours for a gazette.' }

      - alert: WaybillReceiptDisputed
        expr: waybill_receipts_disputed > waybill_receipts_disputed offset 1h
        labels: { severity: warning }
        annotations: { summary: 'A receipt has been disputed.' }

      - alert: WaybillNotaryForked
        expr: waybill_notary_forks > waybill_notary_forks offset 1h
        labels: { severity: critical }
        annotations: { summary: 'A provider has signed two gazettes that are not of one chain.' }

      - alert: WaybillClockInDoubt
        expr: waybill_clock_in_doubt == 1
        for: 5m
        labels: { severity: warning }
        annotations: { summary: 'The clock has jumped. Set it right, or confirm it.' }

      - alert: WaybillCertificateExpiring
        expr: waybill_certificate_expiry_seconds < 10 * 86400
        for: 5m
        labels: { severity: warning }
        annotations: { summary: 'The TLS certificate expires within ten days.' }
