<?xml version="1.0" encoding="UTF-8"?>
<!-- Step 2: the MCPTT profile of a device on which nobody has logged in. Anybody may read it.
     MCOP asks for it by this name, with no index. -->
<mcptt-user-profile xmlns="urn:3gpp:mcptt:user-profile:1.0"
    XUI-URI="sip:unassigned@example.com" user-profile-index="0">
  <Status>true</Status>
  <ProfileName xml:lang="en">Not logged in</ProfileName>
  <Common index="1">
    <MCPTTUserID>
      <uri-entry>sip:unassigned@example.com</uri-entry>
    </MCPTTUserID>
  </Common>
</mcptt-user-profile>
