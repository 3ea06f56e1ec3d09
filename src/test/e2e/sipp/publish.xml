<?xml version="1.0" encoding="UTF-8"?>
<!-- One PUBLISH of service settings (TS 24.281 clause 7.3.3). -->
<scenario name="publish">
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
    Expires: [expires]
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
  <recv response="@status@">
    <action>
      <ereg regexp="@answer@" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <Reference variables="seen"/>
</scenario>
