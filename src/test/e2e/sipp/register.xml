<?xml version="1.0" encoding="UTF-8"?>
<!-- A third-party REGISTER, which carries the device's own (TS 24.281 clause 7.3.2). -->
<scenario name="register">
  <send retrans="500"><![CDATA[
    REGISTER sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 1 REGISTER
    Contact: <sip:core@[local_ip]:[local_port]>;+g.3gpp.registration-token="flow-1"
    Expires: [expires]
    Content-Type: message/sip
    Content-Length: [len]

    REGISTER sip:example.com SIP/2.0
    Via: SIP/2.0/UDP [local_ip];branch=z9hG4bKdevice
    From: <sip:alice@example.com>;tag=device
    To: <sip:alice@example.com>
    Call-ID: device
    CSeq: 1 REGISTER
    Resource-Share: supported
    Content-Type: application/vnd.3gpp.mcvideo-info+xml

    <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params>
    <mcvideo-access-token type="Normal"><mcvideoString>[token]</mcvideoString></mcvideo-access-token>
    [client]
    </mcvideo-Params></mcvideoinfo>
  ]]></send>
  <recv response="@status@">
    <action>
      <ereg regexp="@answer@" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <Reference variables="seen"/>
</scenario>
