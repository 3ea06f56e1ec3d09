# From the repository's root: docker build -f docker/Dockerfile -t mcvideo-xdms .
ARG BUILD_IMAGE=docker.io/library/maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=docker.io/library/eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package
# The libraries for SQLite and cryptography would be unpacked at each start, which takes a directory
# that is both writable and executable. Unpacked here, they need neither.
RUN sqlite="org/sqlite/native/Linux/$(uname -m)/libsqlitejdbc.so" \
    && crypto="META-INF/native/libconscrypt_openjdk_jni-linux-$(uname -m | sed s/aarch/aarch_/).so" \
    && jar xf target/xdms.jar "$sqlite" "$crypto" \
    && install -D -m 0644 -t /image/opt/xdms target/xdms.jar "$sqlite" "$crypto" \
    && install -D -m 0755 -t /image/bin docker/xdms \
    && mkdir /image/data

FROM ${RUNTIME_IMAGE}
COPY --from=build /image/opt/xdms /opt/xdms
COPY --from=build /image/bin/xdms /usr/local/bin/xdms
COPY --from=build --chown=10001:10001 /image/data /data
ENV XDMS_HTTP_HOST=0.0.0.0 \
    XDMS_DATA_DIRECTORY=/data \
    SQLITE_TMPDIR=/data
USER 10001:10001
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=15s --start-period=30s CMD ["xdms", "health"]
ENTRYPOINT ["xdms"]
CMD ["serve"]
