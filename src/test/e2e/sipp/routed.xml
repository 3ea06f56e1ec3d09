<?xml version="1.0" encoding="UTF-8"?>
<!-- A subscription through a proxy, and its second NOTIFY. The Contact names a transport that
     the server does not speak, so a NOTIFY arrives only by the route. -->
<scenario name="routed">
  <send retrans="500"><![CDATA[
    SUBSCRIBE sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 1 SUBSCRIBE
    Record-Route: <sip:core@[local_ip]:[local_port];transport=[transport];lr>
    Contact: <sip:device@[local_ip]:[local_port];transport=sctp>
    Event: xcap-diff
    Expires: [expires]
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
  <recv response="200">
    <action>
      <ereg regexp="sip:core@.*;lr" search_in="hdr" header="Record-Route:" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="^NOTIFY sip:device@" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="sip:core@.*;lr" search_in="hdr" header="Route:" check_it="true" assign_to="seen"/>
      <ereg regexp="active;expires=" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
      <ereg regexp="new-etag=" search_in="msg" check_it="true" assign_to="seen"/>
      <exec command="touch subscribed-[transport]"/>
    </action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="sip:core@.*;lr" search_in="hdr" header="Route:" check_it="true" assign_to="seen"/>
      <ereg regexp="@state@" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <Reference variables="seen"/>
</scenario>
