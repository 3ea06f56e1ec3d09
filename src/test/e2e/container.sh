#!/usr/bin/env bash
# Builds docker/Dockerfile with buildah and runs the image. It needs no engine and no registry: the
# base images are stand-ins made from this machine's JDK and Maven, after "mvn verify".
source "$(dirname "$0")/common.sh"
if [[ $EUID -ne 0 ]]; then
  say "skipped, since buildah needs root to run the image as its own user"
  exit 0
fi
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker
buildah() { command buildah --storage-driver vfs --root "$work/images" --runroot "$work/run" "$@"; }
jdk=$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")
maven=$(readlink -f "$(command -v mvn)")

# image NAME: the directory of that name, as a base image.
image() {
  printf 'FROM scratch\nCOPY . /\nENV PATH=/usr/local/bin:/jdk/bin:/usr/bin:/bin\n' >"$1.Dockerfile"
  buildah build -q -f "$1.Dockerfile" -t "$1" "$1" >>log 2>&1 || fail "the stand-in $1 was not built"
}

# The stand-in for the JRE image: a Java SE runtime, a shell, and a /tmp that only root may write.
mkdir -p runtime/{bin,tmp}
"$jdk/bin/jlink" --add-modules java.se,jdk.crypto.ec,jdk.unsupported --output runtime/jdk
cp -L /bin/sh runtime/bin/
{ ldd /bin/sh runtime/jdk/lib/{server/libjvm,libzip,libjli}.so || true; } 2>/dev/null |
  grep -oE '\s/(usr/)?lib\S+' | sort -u | xargs cp -L --parents -t runtime
for library in libpthread.so.0 libdl.so.2; do
  cp -L --parents -t runtime "$(dirname "$(ldd /bin/sh | grep -oE '/\S+/libc\.so\S*')")/$library"
done
image runtime

# The stand-in for the Maven image is nearly empty: the build mounts this machine's tools into it.
mkdir -p builder/{tmp,jdk/bin}
for link in bin lib lib64; do ln -s "usr/$link" "builder/$link"; done
ln -s "$jdk/bin/jar" builder/jdk/bin/
printf '#!/bin/sh\nJAVA_HOME=%s exec %s --offline -Dmaven.repo.local=/repository "$@"\n' "$jdk" "$maven" >builder/jdk/bin/mvn
chmod +x builder/jdk/bin/mvn
image builder
mounts=(-v "$HOME/.m2/repository:/repository:ro")
for directory in /usr /etc/alternatives /etc/maven /etc/java-*; do
  [[ ! -d $directory ]] || mounts+=(-v "$directory:$directory:ro")
done
for directory in "$jdk" "${maven%/bin/mvn}"; do
  [[ $directory == /usr/* ]] || mounts+=(-v "$directory:$directory:ro")
done

buildah build "${mounts[@]}" --build-arg BUILD_IMAGE=localhost/builder --build-arg RUNTIME_IMAGE=localhost/runtime \
  -f "$checkout/docker/Dockerfile" -t xdms "$checkout" >>log 2>&1 || fail "the image was not built"

# "buildah run" takes the user and the environment from the image, and leaves these to its caller.
configured() { buildah inspect --type image --format "{{range .Docker.Config.$1}}{{.}} {{end}}" xdms; }
read -ra entry_point <<<"$(configured Entrypoint) $(configured Cmd)"
read -ra health_check <<<"$(configured Healthcheck.Test)"

# An engine gives a new volume the owner and the mode that the image has there.
container=$(buildah from --pull-never xdms)
cp -a "$(buildah mount "$container")/data" volume
mkdir -m 755 secrets
password='from a file'
(umask 022 && echo "$password" >secrets/password)
# Here the container shares this machine's network, so it keeps to loopback and a free port.
settings=(-e XDMS_HTTP_HOST=127.0.0.1 -e XDMS_HTTP_PORT=0 -e XDMS_ADMIN_PASSWORD_FILE=/secrets/password)
inside() { buildah run -v "$work/volume:/data" -v "$work/secrets:/secrets:ro" "${settings[@]}" "$container" -- "$@"; }
xdms() { inside xdms "$@"; }
healthy() {
  local settings=("${settings[@]}" -e "XDMS_HTTP_PORT=$(sed -E 's#.*//[^/]*:([0-9]+)/.*#\1#' <<<"$users")")
  inside "${health_check[@]:1}" >>log 2>&1
}

root=$(buildah mount "$container")
[[ -z $(find "$root" -path "$root/data" -prune -o ! -type l \( ! -uid 0 -o -perm /022 \) -print) ]] ||
  fail "the image's user can write outside the volume"

start inside "${entry_point[@]}"
[[ $(put mcvideo-user-profile.xml sip:alice@example.com/index) == 201 ]] || fail "the PUT got no 201"
[[ $(stat -c %u volume/xdms.db) == 10001 ]] || fail "the server does not run as the image's user"
healthy || fail "the health check failed"
! grep -E 'WARN|ERROR' log || fail "the server complained"
stop

# A new container on the same volume, now with TLS from a SEC1 key as openssl writes it.
buildah rm "$container" >/dev/null
container=$(buildah from --pull-never xdms)
openssl ecparam -genkey -name prime256v1 -out secrets/key.pem
openssl req -x509 -key secrets/key.pem -subj /CN=xdms -addext subjectAltName=IP:127.0.0.1 -out secrets/cert.pem
chown 10001 secrets/*.pem
settings+=(-e XDMS_TLS_CERTIFICATE=/secrets/cert.pem -e XDMS_TLS_KEY=/secrets/key.pem)
export CURL_CA_BUNDLE=$work/secrets/cert.pem

start inside "${entry_point[@]}"
get sip:alice@example.com | cmp - mcvideo-user-profile.xml || fail "the document did not survive the restart"
node='sip:alice@example.com/index/~~/*/Common[@index="1"]/@index'
[[ $(curl -gsS -w ' %{http_version}' --digest -u "admin:$password" "$users/$node") == '"1" 2' ]] ||
  fail "raw brackets and quotes do not work over HTTP/2"
healthy || fail "the health check failed under TLS"
[[ $(uname -m) != x86_64 ]] || grep -q 'Cryptography is native' log || fail "the native cryptography is not in use"
! grep 'without a full warm-up' log || fail "the warm-up failed"
stop
! healthy || fail "the health check passed with no server"
say "passed"
