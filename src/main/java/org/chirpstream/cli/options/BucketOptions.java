package org.chirpstream.cli.options;

import org.chirpstream.data.archive.S3Access;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for s3:// addresses. */
public final class BucketOptions {
  @Option(
      names = "--s3-endpoint",
      paramLabel = "URL",
      description =
          "The server of s3:// addresses, such as MinIO or Ceph. Default: AWS_ENDPOINT_URL, or"
              + " Amazon's.")
  private @Nullable String endpoint;

  @Option(
      names = "--s3-cache",
      paramLabel = "MB",
      description = "The most disk that fetched objects may take. Default: 2048.")
  private int cacheMegabytes = (int) (S3Access.STANDARD.cacheBytes() >> 20);

  public S3Access access() {
    return new S3Access(
        endpoint, (long) Ranges.check("--s3-cache", cacheMegabytes, 1, 10_000_000) << 20);
  }
}
