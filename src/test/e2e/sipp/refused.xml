<?xml version="1.0" encoding="UTF-8"?>
<!-- A SUBSCRIBE that is refused. -->
<scenario name="refused">
  <send retrans="500"><![CDATA[
    SUBSCRIBE sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 1 SUBSCRIBE
    Contact: <sip:device@[local_ip]:[local_port];transport=[transport]>
    Event: [event]
    Content-Type: multipart/mixed;boundary=part
    Content-Length: [len]

    --part
    Content-Type: application/vnd.3gpp.mcvideo-info+xml

    <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params>
    <mcvideo-access-token type="Normal"><mcvideoString>[token]</mcvideoString></mcvideo-access-token>
    </mcvideo-Params></mcvideoinfo>
    --part
    Content-Type: application/resource-lists+xml

    <resource-lists xmlns="urn:ietf:params:xml:ns:resource-lists">
    <list><entry uri="[entry]"/></list>
    </resource-lists>
    --part--
  ]]></send>
  <recv response="@status@">
    <action>
      <ereg regexp="@answer@" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <Reference variables="seen"/>
</scenario>
