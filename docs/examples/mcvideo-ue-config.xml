<?xml version="1.0" encoding="UTF-8"?>
<!-- Store at org.3gpp.mcvideo.ue-config/users/sip:alice@example.com/urn:gsma:imei:90420156-025763-0 -->
<mcvideo-UE-configuration xmlns="urn:3gpp:mcvideo:mcvideoUEConfig:1.0"
    domain="example.com" XUI-URI="sip:alice@example.com">
  <mcvideo-UE-id>
    <Instance-ID-URN>urn:gsma:imei:90420156-025763-0</Instance-ID-URN>
  </mcvideo-UE-id>
  <name xml:lang="en">Alice's helmet camera</name>
  <common>
    <MCVIDEO-Private-Call>
      <Max-Simul-Call-Nc10>1</Max-Simul-Call-Nc10>
    </MCVIDEO-Private-Call>
    <MCVIDEO-Group-Call>
      <Max-Simul-Call-Nc4>3</Max-Simul-Call-Nc4>
      <Max-Simul-Trans-Nc5>2</Max-Simul-Trans-Nc5>
      <Prioritized-MCVIDEO-Group>
        <MCVIDEO-Group-Priority>
          <MCVIDEO-Group-ID>sip:incident-command@example.com</MCVIDEO-Group-ID>
          <group-priority-hierarchy>7</group-priority-hierarchy>
        </MCVIDEO-Group-Priority>
        <MCVIDEO-Group-Priority>
          <MCVIDEO-Group-ID>sip:engine-7@example.com</MCVIDEO-Group-ID>
          <group-priority-hierarchy>3</group-priority-hierarchy>
        </MCVIDEO-Group-Priority>
      </Prioritized-MCVIDEO-Group>
    </MCVIDEO-Group-Call>
  </common>
  <on-network>
    <IPv6Preferred>true</IPv6Preferred>
    <Relay-Service>true</Relay-Service>
    <Relayed-MCVIDEO-Group>
      <MCVIDEO-Group-ID>sip:engine-7@example.com</MCVIDEO-Group-ID>
      <Relay-Service-Code>00A107</Relay-Service-Code>
    </Relayed-MCVIDEO-Group>
  </on-network>
  <anyExt/>
</mcvideo-UE-configuration>
