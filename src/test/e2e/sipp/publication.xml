<?xml version="1.0" encoding="UTF-8"?>
<!-- A publication is made, refreshed and removed. A tag works only once (RFC 3903). -->
<scenario name="publication">
  <send retrans="500"><![CDATA[
    PUBLISH sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 1 PUBLISH
    P-Asserted-Identity: <sip:alice@example.com>
    Event: poc-settings
    Expires: 60
    Content-Type: multipart/mixed;boundary=part
    Content-Length: [len]

    --part
    Content-Type: application/vnd.3gpp.mcvideo-info+xml

    <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params>
    <mcvideo-access-token type="Normal"><mcvideoString>[token]</mcvideoString></mcvideo-access-token>
    [client]
    </mcvideo-Params></mcvideoinfo>
    --part
    Content-Type: application/poc-settings+xml

    <poc-settings xmlns="urn:oma:params:xml:ns:poc:poc-settings">
    <entity id="1"><am-settings><answer-mode>manual</answer-mode></am-settings></entity>
    </poc-settings>
    --part--
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="^ *60$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
      <ereg regexp="[^ ]+" search_in="hdr" header="SIP-ETag:" check_it="true" assign_to="first"/>
    </action>
  </recv>

  <send retrans="500"><![CDATA[
    PUBLISH sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 2 PUBLISH
    P-Asserted-Identity: <sip:alice@example.com>
    Event: poc-settings
    SIP-If-Match: [$first]
    Expires: 120
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="^ *120$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
      <ereg regexp="[^ ]+" search_in="hdr" header="SIP-ETag:" check_it="true" assign_to="second"/>
    </action>
  </recv>

  <send retrans="500"><![CDATA[
    PUBLISH sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 3 PUBLISH
    P-Asserted-Identity: <sip:alice@example.com>
    Event: poc-settings
    SIP-If-Match: [$first]
    Expires: 120
    Content-Length: 0
  ]]></send>
  <recv response="412"/>

  <send retrans="500"><![CDATA[
    PUBLISH sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 4 PUBLISH
    P-Asserted-Identity: <sip:alice@example.com>
    Event: poc-settings
    SIP-If-Match: [$second]
    Expires: 0
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="^ *0$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <Reference variables="seen"/>
</scenario>
