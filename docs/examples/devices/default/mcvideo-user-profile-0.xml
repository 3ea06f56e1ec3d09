<?xml version="1.0" encoding="UTF-8"?>
<!-- Step 2: the MCVideo profile of a device on which nobody has logged in. Anybody may read it.
     A client asks for it by its index. -->
<mcvideo-user-profile xmlns="urn:3gpp:ns:mcvideo:user-profile:1.0"
    XUI-URI="sip:unassigned@example.com" user-profile-index="0">
  <Status>true</Status>
  <ProfileName xml:lang="en">Not logged in</ProfileName>
  <Common index="1">
    <MCVideoUserID>
      <uri-entry>sip:unassigned@example.com</uri-entry>
    </MCVideoUserID>
  </Common>
</mcvideo-user-profile>
