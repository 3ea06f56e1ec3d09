#!/usr/bin/env bash
# SIPp plays the scenarios in sipp/ against the packaged jar, over UDP and TCP.
source "$(dirname "$0")/common.sh"

xdms() { java -XX:TieredStopAtLevel=1 -jar "$checkout/target/xdms.jar" "$@"; }

# play SCENARIO NAME=VALUE...: a value is [NAME] in what is sent, and @NAME@ in what is expected.
# The first value of a name counts.
play() {
  local scenario pair value keys=() file=$transport-$1
  local -A given=()
  scenario=$(<"$checkout/src/test/e2e/sipp/$1.xml")
  for pair in "${@:2}" "token=$token" "entry=$document" event=xcap-diff mode=no-patching expires=60; do
    [[ ! -v given[${pair%%=*}] ]] || continue
    given[${pair%%=*}]=1
    keys+=(-key "${pair%%=*}" "${pair#*=}")
    value=$(sed 's/</\&lt;/g; s/>/\&gt;/g; s/"/\&quot;/g' <<<"${pair#*=}")
    scenario=${scenario//"@${pair%%=*}@"/"$value"}
  done
  echo "$scenario" >"$file.xml"
  sipp "127.0.0.1:$XDMS_SIP_PORT" -sf "$file.xml" "${keys[@]}" -t "${transport:0:1}1" -m 1 -r 1000 -nostdin \
    -i 127.0.0.1 -mi 127.0.0.1 -ci 127.0.0.1 -p "$(free_port)" -timeout 90 -timeout_error -default_behaviors abortunexp \
    -trace_logs -log_file "$file.log" -trace_msg -message_file "$file.messages" >/dev/null 2>"$file.errors" ||
    { cat "$file.messages" "$file.errors" >&2; fail "over $transport, this failed: $*"; }
}

# eventually COMMAND...
eventually() {
  for _ in {1..100}; do "$@" && return; sleep 0.1; done
  fail "over $transport, this never held: $*"
}

# follow NAME=VALUE...: a document's creation, change and removal, with the tags that HTTP gave.
follow() {
  : >etags
  play changes 'created=<document sel="[^"]*/index" new-etag="[^"]+"/>' \
    'state=<document sel="[^"]*/index" new-etag="[^"]+"/>' \
    'removed=<document sel="[^"]*/index" previous-etag="[^"]+"/>' "$@"
  local attribute
  for attribute in new-etag previous-etag; do
    [[ $(grep -oP "$attribute=\K\"[^\"]+\"" "$transport-changes.log") == "$(grep . etags)" ]] ||
      fail "over $transport, the chain of $attribute is not that of the writes: $*"
  done
}

subscriptions() {
  local unpatched='changed=previous-etag="[^"]+" new-etag="[^"]+"/>'
  follow "$unpatched"
  follow "$unpatched" "entry=${document%index}"
  follow mode=xcap-patching 'changed=<d:replace sel="[^"]+"[^>]*><ProfileName[^>]*>Off duty</ProfileName></d:replace>'
  play changes "entry=$document/~~/mcvideo-user-profile/ProfileName" \
    'created=exists="true"[^>]*><ProfileName[^>]*>On duty<' 'changed=exists="true"[^>]*><ProfileName[^>]*>Off duty<' \
    'state=exists="true"[^>]*><ProfileName[^>]*>Off duty<' 'removed=<element sel="[^"]*/ProfileName" exists="false"/>'

  play refused status=403 'answer=Warning: 399 .*for you to read' "entry=${document/alice/bob}"
  play refused status=403 'answer=Warning: 399 .*token' token=forged
  play refused status=489 'answer=Allow-Events: xcap-diff' event=presence
}

plain() { echo "client=<mcvideo-client-id type=\"Normal\"><mcvideoString>$1</mcvideoString></mcvideo-client-id>"; }

# encrypted KEY-NAME: the client ID "helmet" under the key "lab", as IV, cipher text and tag.
encrypted() {
  printf %s 'client=<mcvideo-client-id type="Encrypted"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#">' \
    '<EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/>' \
    "<KeyInfo xmlns=\"http://www.w3.org/2000/09/xmldsig#\"><KeyName>$1</KeyName></KeyInfo>" \
    '<CipherData><CipherValue>fTZNkByeejJvq3xNsVJb+q1wdv5VhobP0ZrDeXwVYSckPA==</CipherValue></CipherData>' \
    '</EncryptedData></mcvideo-client-id>'
}

# bound CLIENTS: the API must show just these of Alice's, and its answer is left in ./reply.
bound() {
  curl -fsS -o reply --digest -u "admin:$password" "${root%/xcap-root}/api/v1/bindings/sip:alice@example.com"
  [[ $(grep -oP '"clientId": ?"\K[^"]+' reply | sort | xargs) == "$1" ]] || fail "over $transport, \"$1\" should be bound: $(<reply)"
}

# authorisation SCENARIO TEXT: the same steps by either method. The bindings must show TEXT.
authorisation() {
  local alone='answer=Content-Length: 0' several='answer=multiple-devices-ind[^>]*>[^>]*mcvideoBoolean>true<'
  play "$1" status=403 'answer=Warning: 399 [^ ]+ "101 service authorisation failed"' "$(plain radio)" token=forged
  play "$1" status=403 'answer=Warning: 399 [^ ]+ "140 unable to decrypt XML content"' "$(encrypted unknown)"
  bound ''
  play "$1" status=200 "$alone" "$(plain radio)"
  play "$1" status=200 "$several" "$(encrypted lab)"
  # The example service configuration allows two clients, and one that returns is not a third.
  play "$1" status=486 'answer=Warning: 399 [^ ]+ "166 maximum number of service authorizations reached"' "$(plain tablet)"
  play "$1" status=200 "$several" "$(plain radio)"
  bound 'helmet radio'
  grep -qF "$2" reply || fail "over $transport, the bindings lack $2: $(<reply)"
  play "$1" status=200 'answer=Expires: 0' "$(plain radio)" expires=0
  play "$1" status=200 'answer=Expires: 0' "$(plain helmet)" expires=0
  bound ''
}

XDMS_SIP_PORT=$(free_port)
export XDMS_SIP_PORT XDMS_SIP_TRUSTED_PEERS=127.0.0.1 XDMS_SIP_NOTIFY_INTERVAL=100ms
export XDMS_SIP_KEYS=lab:000102030405060708090a0b0c0d0e0f
start xdms serve --port 0
password=$(cat data/admin-password)
token=$(xdms token sip:alice@example.com)
root=${users%/*/users}
document=${users#"$root/"}/sip:alice@example.com/index
sed 's/On duty/Off duty/' mcvideo-user-profile.xml >changed.xml
printf '%s\n' silent digest "user admin:$password" "url $root/$document" 'output /dev/null' 'write-out %header{etag}\n' >write
curl -fsS --digest -u "admin:$password" -T "$checkout/docs/examples/mcvideo-service-config.xml" \
  "$root/org.3gpp.mcvideo.service-config/global/"

for transport in udp tcp; do
  subscriptions
done
[[ $(put mcvideo-user-profile.xml sip:alice@example.com/index) == 201 ]] || fail "the PUT got no 201"
for transport in udp tcp; do
  play routed expires=1 'state=terminated;reason=timeout'
  authorisation register '"flow-1"'
  authorisation publish '"manual"'
  play publication "$(plain radio)"
  bound ''
done

# A subscriber behind a proxy hears nothing of a stop, and gets the state from the next start.
rm subscribed-*
transport=udp
play routed 'state=active;expires=' &
player=$!
eventually test -e subscribed-UDP
stop
! grep -qF "$token" log || fail "the token is in the log"
start xdms serve --port 0
wait "$player"
stop
! grep -qF "$token" log || fail "the token is in the log"
say "passed"
