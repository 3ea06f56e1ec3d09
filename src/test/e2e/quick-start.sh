#!/usr/bin/env bash
# The README's first steps with real curl, against the packaged jar copied out of the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../../.." && pwd)
work=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server" 2>/dev/null; rm -rf "$work"' EXIT
cd "$work"
cp "$checkout/target/xdms.jar" "$checkout/docs/examples/mcvideo-user-profile.xml" .

fail() { echo "quick start: $1" >&2; cat log >&2; exit 1; }

start() {
  : >log
  java -jar xdms.jar serve --port 0 >>log 2>&1 &
  server=$!
  for _ in {1..300}; do grep -q '^Try: ' log && break; sleep 0.1; done
  users=$(sed -n 's/^XCAP root: //p' log)/org.3gpp.mcvideo.user-profile/users
  grep -q '^Try: ' log || fail "the server did not start"
}

stop() {
  kill -TERM "$server"
  wait "$server" || true
  server=
  grep -q 'Stopped' log || fail "SIGTERM did not stop the server cleanly"
}

put() { curl -s -o reply -w '%{http_code}' --digest -u "admin:$(cat data/admin-password)" -T "$1" "$users/$2"; }
get() { curl -fs -H "Authorization: Bearer $(java -jar xdms.jar token "$1")" "$users/$1/index"; }

start
[[ $(bash -c "$(sed -n 's/^Try: //p' log) -s") == *org.3gpp.mcvideo.user-profile* ]] || fail "the printed curl line does not work"
[[ $(stat -c %a data/admin-password) == 600 ]] || fail "admin-password is not private"
[[ $(put mcvideo-user-profile.xml sip:alice@example.com/index) == 201 ]] || fail "the PUT got no 201"
[[ $(put mcvideo-user-profile.xml sip:bob@example.com/index) == 409 ]] || fail "the wrong PUT got no 409"
grep -q 'phrase="Wrong User Profile URI"' reply || fail "the 409 has no phrase"
[[ $(java -jar xdms.jar serve --port 0 2>&1) == *"in use by another server"* ]] || fail "a second server was not refused"

sample=$checkout/../shared/samples/cims/mcvideo-user-profile.xml
if [[ -f $sample ]]; then
  [[ $(put "$sample" tel:+82510002001/index) == 201 ]] || fail "the outside sample was refused"
  get tel:+82510002001 | cmp - "$sample"
else
  echo "quick start: skipping the outside sample, since ../shared is absent"
fi

stop
start
get sip:alice@example.com | cmp - mcvideo-user-profile.xml
! grep -qF "$(cat data/admin-password)" log || fail "the password is in the log"
stop
echo "quick start: passed"
