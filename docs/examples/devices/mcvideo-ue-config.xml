<?xml version="1.0" encoding="UTF-8"?>
<!-- Step 5: it names no device, so it serves every device that no other document names. -->
<mcvideo-UE-configuration xmlns="urn:3gpp:mcvideo:mcvideoUEConfig:1.0" domain="example.com">
  <name xml:lang="en">Any device</name>
  <common>
    <MCVIDEO-Private-Call>
      <Max-Simul-Call-Nc10>1</Max-Simul-Call-Nc10>
    </MCVIDEO-Private-Call>
    <MCVIDEO-Group-Call>
      <Max-Simul-Call-Nc4>2</Max-Simul-Call-Nc4>
      <Max-Simul-Trans-Nc5>1</Max-Simul-Trans-Nc5>
      <Prioritized-MCVIDEO-Group>
        <MCVIDEO-Group-Priority>
          <MCVIDEO-Group-ID>sip:incident-command@example.com</MCVIDEO-Group-ID>
          <group-priority-hierarchy>7</group-priority-hierarchy>
        </MCVIDEO-Group-Priority>
      </Prioritized-MCVIDEO-Group>
    </MCVIDEO-Group-Call>
  </common>
  <on-network>
    <IPv6Preferred>false</IPv6Preferred>
    <Relay-Service>false</Relay-Service>
    <Relayed-MCVIDEO-Group>
      <MCVIDEO-Group-ID>sip:incident-command@example.com</MCVIDEO-Group-ID>
      <Relay-Service-Code>00A107</Relay-Service-Code>
    </Relayed-MCVIDEO-Group>
  </on-network>
  <anyExt/>
</mcvideo-UE-configuration>
