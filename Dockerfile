FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl stream-app -am package \
    && mkdir /opt/specwatch \
    && tar -xzf stream-app/target/specwatch-*.tar.gz -C /opt/specwatch --strip-components=1

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --home-dir /var/lib/specwatch --create-home specwatch
COPY --from=build /opt/specwatch /opt/specwatch
USER 10001
WORKDIR /var/lib/specwatch
# RocksDB keeps its caches outside the heap, so the heap gets half of the container's memory.
ENV JAVA_OPTS=-XX:MaxRAMPercentage=50
EXPOSE 8080
ENTRYPOINT ["/opt/specwatch/specwatch"]
CMD ["--help"]
