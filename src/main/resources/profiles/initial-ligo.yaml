# The default profile: S3-like data at the best sensitivity and latency. See defaults/ for its values.
bank:
  family: bcv2
