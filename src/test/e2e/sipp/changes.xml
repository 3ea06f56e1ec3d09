<?xml version="1.0" encoding="UTF-8"?>
<!-- A whole subscription. Each NOTIFY sets off the next write, and those of the writes are logged. -->
<scenario name="changes">
  <send retrans="500"><![CDATA[
    SUBSCRIBE sip:xdms@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>
    Call-ID: [call_id]
    CSeq: 1 SUBSCRIBE
    Contact: <sip:device@[local_ip]:[local_port];transport=[transport]>
    Event: xcap-diff;diff-processing=[mode]
    Accept: application/xcap-diff+xml
    Expires: 60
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
  <recv response="200" rrs="true">
    <action>
      <ereg regexp="^ *60$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
    </action>
  </recv>

  <!-- The initial state is empty. SIPp does not wait for a command, so a lock keeps the tags in order. -->
  <recv request="NOTIFY">
    <action>
      <ereg regexp="active;expires=" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
      <ereg regexp="application/xcap-diff.xml" search_in="hdr" header="Content-Type:" check_it="true" assign_to="seen"/>
      <ereg regexp="&lt;xcap-diff [^&gt;]*&gt;[[:space:]]*&lt;/xcap-diff&gt;" search_in="msg" check_it="true" assign_to="seen"/>
      <exec command="flock write curl -K write -T mcvideo-user-profile.xml >>etags"/>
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
      <ereg regexp="@created@" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp=".*" search_in="body" check_it="true" assign_to="body"/>
      <log message="[$body]"/>
      <exec command="flock write curl -K write -T changed.xml >>etags"/>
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
      <ereg regexp="@changed@" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp=".*" search_in="body" check_it="true" assign_to="body"/>
      <log message="[$body]"/>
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

  <!-- A refresh brings the whole state. -->
  <send retrans="500"><![CDATA[
    SUBSCRIBE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 SUBSCRIBE
    Contact: <sip:device@[local_ip]:[local_port];transport=[transport]>
    Event: xcap-diff;diff-processing=[mode]
    Expires: 120
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="^ *120$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="active;expires=1[12][0-9]" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
      <ereg regexp="@state@" search_in="msg" check_it="true" assign_to="seen"/>
      <exec command="flock write curl -K write -X DELETE >>etags"/>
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
      <ereg regexp="@removed@" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp=".*" search_in="body" check_it="true" assign_to="body"/>
      <log message="[$body]"/>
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

  <send retrans="500"><![CDATA[
    SUBSCRIBE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:alice@example.com>;tag=[pid]
    To: <sip:alice@example.com>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 3 SUBSCRIBE
    Contact: <sip:device@[local_ip]:[local_port];transport=[transport]>
    Event: xcap-diff;diff-processing=[mode]
    Expires: 0
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="^ *0$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="terminated;reason=timeout" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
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
