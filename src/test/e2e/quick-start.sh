#!/usr/bin/env bash
# The README's first steps with real curl, against the packaged jar copied out of the checkout.
source "$(dirname "$0")/common.sh"
cp "$checkout/target/xdms.jar" .

xdms() { java -jar xdms.jar "$@"; }
try_printed_line() {
  [[ $(bash -c "$(sed -n 's/^Try: //p' log) -s") == *org.3gpp.mcvideo.user-profile* ]] || fail "the printed curl line does not work"
  curl -fs -o /dev/null "$(sed -n 's/^Console: //p' log)" || fail "the printed console address does not work"
}

start xdms serve --port 0
password=$(cat data/admin-password)
try_printed_line
[[ $(stat -c %a data/admin-password) == 600 ]] || fail "admin-password is not private"
[[ $(put mcvideo-user-profile.xml sip:alice@example.com/index) == 201 ]] || fail "the PUT got no 201"
[[ $(put mcvideo-user-profile.xml sip:bob@example.com/index) == 409 ]] || fail "the wrong PUT got no 409"
grep -q 'phrase="Wrong User Profile URI"' reply || fail "the 409 has no phrase"
[[ $(xdms serve --port 0 2>&1) == *"in use by another server"* ]] || fail "a second server was not refused"

sample=$checkout/../shared/samples/cims/mcvideo-user-profile.xml
if [[ -f $sample ]]; then
  [[ $(put "$sample" tel:+82510002001/index) == 201 ]] || fail "the outside sample was refused"
  get tel:+82510002001 | cmp - "$sample"
else
  say "skipping the outside sample, since ../shared is absent"
fi

stop
XDMS_AUTH_FORBID_ANONYMOUS=true start xdms serve --port 0
try_printed_line
stop
start xdms serve --port 0
get sip:alice@example.com | cmp - mcvideo-user-profile.xml
! grep -qF "$password" log || fail "the password is in the log"
stop
say "passed"
