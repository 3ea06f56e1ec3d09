# Shared by the end-to-end scripts, which source it. Each works in a temporary directory, and runs
# one server at a time with its output in ./log.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
name=$(basename "$0" .sh)
work=$(mktemp -d)
job=
trap '[[ -z $job ]] || terminate; cd /; rm -rf "$work"' EXIT
cd "$work"
cp "$checkout/docs/examples/mcvideo-user-profile.xml" .
: >log

say() { echo "$name: $1"; }
fail() { say "$1" >&2; cat log >&2; exit 1; }

# A port that no socket has, below those that the kernel hands out.
free_port() {
  local port
  while port=$((20000 + RANDOM % 12000)); grep -qs "$(printf ':%04X ' "$port")" /proc/net/{tcp,udp}{,6}; do :; done
  echo "$port"
}

# start COMMAND...: runs a server, waits for its greeting, and sets $users to the profiles' URL.
start() {
  : >log
  "$@" >>log 2>&1 &
  job=$!
  for _ in {1..600}; do
    if grep -q '^Try: ' log || ! kill -0 "$job" 2>/dev/null; then break; fi
    sleep 0.1
  done
  grep -q '^Try: ' log || fail "the server did not start"
  users=$(sed -n 's/^XCAP root: //p' log)/org.3gpp.mcvideo.user-profile/users
}

# Signals the server itself, which is the job or its last descendant, as a container engine does.
terminate() {
  local server=$job child
  while child=$(pgrep -n -P "$server"); do server=$child; done
  kill -TERM "$server" 2>/dev/null || true
  wait "$job" || true
  job=
}

stop() {
  terminate
  grep -q 'Stopped' log || fail "SIGTERM did not stop the server cleanly"
}

# put FILE PATH: as admin with $password. Prints the status, and leaves the body in ./reply.
put() { curl -s -o reply -w '%{http_code}' --digest -u "admin:$password" -T "$1" "$users/$2"; }

# get XUI: that user's profile, with a token from the script's own xdms function.
get() { curl -fsS -H "Authorization: Bearer $(xdms token "$1")" "$users/$1/index"; }
