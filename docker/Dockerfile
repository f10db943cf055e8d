# Build from the project's root: docker build -f docker/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN cd /source && mvn --batch-mode -Dquick -Dmaven.test.skip package \
    && mkdir /release && tar -xzf target/chirpstream-*.tar.gz -C /release --strip-components=1

FROM eclipse-temurin:17-jdk
# Java draws the report's plots with these.
RUN apt-get update && apt-get install -y --no-install-recommends fontconfig fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /release /opt/chirpstream
# The user id of Flink's image, since the two share the state folder.
RUN useradd --uid 9999 --create-home chirpstream && install -d -o chirpstream /state
USER chirpstream
WORKDIR /home/chirpstream
ENTRYPOINT ["/opt/chirpstream/chirpstream"]
