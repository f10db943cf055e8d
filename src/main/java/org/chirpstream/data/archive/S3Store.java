package org.chirpstream.data.archive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.chirpstream.input.BadInputException;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Lists and fetches objects, and tries again after what is transient. */
final class S3Store {
  /** Long enough for a server to restart. One that has never answered gets less. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final Duration FIRST_PATIENCE = Duration.ofSeconds(5);
  private static final long LONGEST_PAUSE_MILLIS = 3000;
  private static final int MAX_OBJECTS = 1_000_000;
  private static final Set<Integer> TRANSIENT_STATUSES = Set.of(429, 500, 502, 503, 504);

  private interface Request<T> {
    T send() throws IOException;
  }

  private final S3Client client;
  private final Consumer<String> notices;
  private volatile boolean hasAnswered;

  S3Store(S3Access access, Consumer<String> notices) {
    client = S3Clients.create(access);
    this.notices = notices;
  }

  /**
   * The object of that name; or else all in that folder and below; or else all whose keys start so.
   */
  List<S3Object> list(String address) {
    String path = address.substring(S3Object.SCHEME.length());
    String[] parts = (path.contains("/") ? path : path + "/").split("/", 2);
    if (!parts[0].matches("[\\w.-]{1,255}")) {
      throw new Unskippable(address + ": expected s3://BUCKET/PREFIX");
    }
    List<S3Object> found = exactly(address, parts[0], parts[1]);
    if (found.isEmpty() && !parts[1].isEmpty() && !parts[1].endsWith("/")) {
      found = startingWith(address, parts[0], parts[1] + "/");
    }
    found = found.isEmpty() ? startingWith(address, parts[0], parts[1]) : found;
    if (found.isEmpty()) {
      throw new BadInputException(address + ": no object has this prefix");
    }
    return found;
  }

  /** Needs no right to list. */
  private List<S3Object> exactly(String address, String bucket, String key) {
    boolean isFolder = key.isEmpty() || key.endsWith("/");
    return isFolder ? List.of() : withRetries(address, () -> head(bucket, key));
  }

  private List<S3Object> head(String bucket, String key) {
    try {
      HeadObjectResponse head = client.headObject(request -> request.bucket(bucket).key(key));
      long bytes = head.contentLength();
      return bytes == 0
          ? List.of()
          : List.of(new S3Object(bucket, key, bytes, String.valueOf(head.eTag())));
    } catch (S3Exception e) {
      // This answer has no body, so the listing's will tell the cause.
      if (isTransient(e)) {
        throw e;
      }
      return List.of();
    }
  }

  private List<S3Object> startingWith(String address, String bucket, String prefix) {
    List<S3Object> objects = new ArrayList<>();
    // Without the encoding, a key with a control character makes the whole listing invalid XML.
    ListObjectsV2Request next =
        ListObjectsV2Request.builder()
            .bucket(bucket)
            .prefix(prefix)
            .encodingType(EncodingType.URL)
            .build();
    while (true) {
      ListObjectsV2Request request = next;
      ListObjectsV2Response page = withRetries(address, () -> client.listObjectsV2(request));
      for (var one : page.contents()) {
        if (!one.key().endsWith("/")) {
          objects.add(new S3Object(bucket, one.key(), one.size(), String.valueOf(one.eTag())));
        }
      }
      if (objects.size() > MAX_OBJECTS) {
        throw new Unskippable(
            address + ": over the limit of " + MAX_OBJECTS + " objects; give a longer prefix");
      }
      if (!Boolean.TRUE.equals(page.isTruncated()) || page.nextContinuationToken() == null) {
        return objects;
      }
      next = request.toBuilder().continuationToken(page.nextContinuationToken()).build();
    }
  }

  void fetch(S3Object object, Path file) {
    withRetries(
        object.address(),
        () -> {
          try (ResponseInputStream<GetObjectResponse> in =
              client.getObject(request -> request.bucket(object.bucket()).key(object.key()))) {
            if (!Objects.equals(in.response().contentLength(), object.bytes())) {
              in.abort();
              throw new BadInputException(
                  object.address() + ": it has changed since it was listed");
            }
            long copied = Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            if (copied < object.bytes()) {
              throw new IOException("cut short, at " + copied + " of " + object.bytes() + " bytes");
            }
            return copied;
          }
        });
  }

  private <T> T withRetries(String address, Request<T> request) {
    long failingSinceNanos = 0;
    for (int failures = 0; ; failures++) {
      try {
        T answer = request.send();
        hasAnswered = true;
        return answer;
      } catch (IOException | UncheckedIOException | SdkException e) {
        if (e instanceof S3Exception refusal && !isTransient(refusal)) {
          throw explain(address, refusal);
        }
        String cause =
            e instanceof S3Exception busy
                ? "it answers " + busy.statusCode()
                : ExceptionUtils.getRootCauseMessage(e);
        failingSinceNanos = failures == 0 ? System.nanoTime() : failingSinceNanos;
        if (System.nanoTime() - failingSinceNanos
                > (hasAnswered ? PATIENCE : FIRST_PATIENCE).toNanos()
            || Thread.currentThread().isInterrupted()) {
          throw new Unskippable(address + ": cannot be fetched: " + cause);
        }
        if (failures == 3 && hasAnswered) {
          notices.accept(
              address + ": " + cause + "; trying again for " + PATIENCE.toSeconds() + " s");
        }
        long pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 100L << Math.min(failures, 10));
        LockSupport.parkNanos(
            ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis) * 1_000_000);
      }
    }
  }

  private static boolean isTransient(S3Exception e) {
    return TRANSIENT_STATUSES.contains(e.statusCode())
        || Set.of("RequestTimeout", "InternalError", "SlowDown").contains(codeOf(e));
  }

  /** In our own words, since a server's may quote the request. */
  private static BadInputException explain(String address, S3Exception e) {
    if (codeOf(e).equals("NoSuchBucket")) {
      return new Unskippable(address + ": no such bucket");
    }
    if (e.statusCode() == 403 || e.statusCode() == 401) {
      return new Unskippable(
          "%s: access denied (%s); check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE"
              .formatted(address, codeOf(e)));
    }
    return e.statusCode() == 404
        ? new BadInputException(address + ": no such object")
        : new Unskippable(address + ": the server answered " + e.statusCode() + " " + codeOf(e));
  }

  private static String codeOf(S3Exception e) {
    return e.awsErrorDetails() == null
        ? ""
        : Objects.requireNonNullElse(e.awsErrorDetails().errorCode(), "");
  }
}
