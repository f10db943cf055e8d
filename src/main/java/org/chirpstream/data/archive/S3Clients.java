package org.chirpstream.data.archive;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.profiles.ProfileFileSystemSetting;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Makes the S3 client. None of its settings comes from an instance-metadata service. */
final class S3Clients {
  private static final Duration SILENCE = Duration.ofSeconds(20);

  private static final List<String> CREDENTIAL_KEYS =
      List.of(
          "aws_access_key_id", "credential_process", "role_arn", "sso_session", "sso_start_url");

  private S3Clients() {}

  static S3Client create(S3Access access) {
    // A profile, too, can send the SDK to the metadata service.
    System.setProperty("aws.disableEc2Metadata", "true");
    try {
      Optional<Profile> profile =
          ProfileFile.defaultProfileFile()
              .profile(ProfileFileSystemSetting.AWS_PROFILE.getStringValueOrThrow());
      Optional<URI> endpoint =
          Optional.ofNullable(access.endpoint())
              .or(() -> variable("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL"))
              .or(() -> profile.flatMap(own -> own.property("endpoint_url")))
              .map(S3Clients::endpoint);
      S3ClientBuilder builder =
          S3Client.builder()
              .defaultsMode(DefaultsMode.STANDARD)
              .region(
                  Region.of(
                      variable("AWS_REGION", "AWS_DEFAULT_REGION")
                          .or(() -> profile.flatMap(own -> own.property("region")))
                          .orElse("us-east-1")))
              .credentialsProvider(credentials(profile))
              .httpClientBuilder(
                  UrlConnectionHttpClient.builder()
                      .connectionTimeout(SILENCE)
                      .socketTimeout(SILENCE))
              // The SDK would not retry a body that breaks off, so the store does all retrying.
              .overrideConfiguration(
                  options -> options.retryStrategy(AwsRetryStrategy.doNotRetry()))
              .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
              .forcePathStyle(endpoint.isPresent())
              .crossRegionAccessEnabled(endpoint.isEmpty());
      endpoint.ifPresent(builder::endpointOverride);
      return builder.build();
    } catch (SdkException | IllegalArgumentException | IllegalStateException e) {
      // The cause may quote a secret.
      throw new Unskippable(
          "the AWS profile or variables cannot be used; keys and credential_process can, and roles"
              + " cannot");
    }
  }

  private static AwsCredentialsProvider credentials(Optional<Profile> profile) {
    if (System.getProperty("aws.accessKeyId") != null) {
      return checked(SystemPropertyCredentialsProvider.create());
    }
    if (variable("AWS_ACCESS_KEY_ID").isPresent()) {
      return checked(EnvironmentVariableCredentialsProvider.create());
    }
    if (profile.isEmpty() && variable("AWS_PROFILE").isPresent()) {
      throw new Unskippable("AWS_PROFILE names a profile that the AWS files do not have");
    }
    boolean hasKeys =
        CREDENTIAL_KEYS.stream().anyMatch(key -> profile.flatMap(p -> p.property(key)).isPresent());
    if (profile.flatMap(own -> own.property("credential_source")).isPresent()) {
      throw new Unskippable(
          "the AWS profile has a credential_source, and no metadata service is ever asked");
    }
    return hasKeys
        ? checked(ProfileCredentialsProvider.create())
        : AnonymousCredentialsProvider.create();
  }

  private static AwsCredentialsProvider checked(AwsCredentialsProvider provider) {
    provider.resolveCredentials();
    return provider;
  }

  private static URI endpoint(String text) {
    if (!text.matches("(?i)https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new Unskippable("the S3 endpoint must be like http://HOST:PORT, without a password");
    }
    return URI.create(text);
  }

  private static Optional<String> variable(String... names) {
    return Stream.of(names)
        .map(System::getenv)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }
}
