<?xml version="1.0" encoding="UTF-8"?>
<!-- Step 5: it names no device, so it serves every device that no other document names. -->
<mcptt-UE-configuration xmlns="urn:3gpp:mcptt:mcpttUEConfig:1.0" domain="example.com">
  <name xml:lang="en">Any device</name>
  <common>
    <private-call>
      <Max-Simul-Call-N10>1</Max-Simul-Call-N10>
    </private-call>
    <MCPTT-Group-Call>
      <Max-Simul-Call-N4>2</Max-Simul-Call-N4>
      <Max-Simul-Trans-N5>1</Max-Simul-Trans-N5>
      <Prioritized-MCPTT-Group>
        <MCPTT-Group-Priority>
          <MCPTT-Group-ID>sip:mayday@example.com</MCPTT-Group-ID>
          <group-priority-hierarchy>7</group-priority-hierarchy>
        </MCPTT-Group-Priority>
      </Prioritized-MCPTT-Group>
    </MCPTT-Group-Call>
  </common>
  <on-network>
    <IPv6Preferred>false</IPv6Preferred>
    <Relay-Service>false</Relay-Service>
    <Relayed-MCPTT-Group>
      <MCPTT-Group-ID>sip:mayday@example.com</MCPTT-Group-ID>
      <Relay-Service-Code>00A107</Relay-Service-Code>
    </Relayed-MCPTT-Group>
  </on-network>
</mcptt-UE-configuration>
