<?xml version="1.0" encoding="UTF-8"?>
<!-- A firefighter's push-to-talk radio. -->
<mcptt-user-profile xmlns="urn:3gpp:mcptt:user-profile:1.0"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    XUI-URI="sip:alice@example.com" user-profile-index="1">
  <Name xml:lang="en">Alice Moreau</Name>
  <Status>true</Status>
  <ProfileName xml:lang="en">On duty</ProfileName>
  <Pre-selected-indication/>
  <Common index="1">
    <UserAlias>
      <alias-entry index="1" xml:lang="en">Engine 7 Lead</alias-entry>
    </UserAlias>
    <MCPTTUserID>
      <uri-entry>sip:alice@example.com</uri-entry>
    </MCPTTUserID>
    <MissionCriticalOrganization>Riverside Fire and Rescue</MissionCriticalOrganization>
    <PrivateCall>
      <PrivateCallList index="1">
        <PrivateCallURI index="1">
          <uri-entry>sip:incident-commander@example.com</uri-entry>
        </PrivateCallURI>
        <PrivateCallProSeUser index="2">
          <DiscoveryGroupID>00A107</DiscoveryGroupID>
          <User-Info-ID>0A1B2C3D4E5F</User-Info-ID>
        </PrivateCallProSeUser>
      </PrivateCallList>
    </PrivateCall>
    <MCPTT-group-call>
      <MaxSimultaneousCallsN6>3</MaxSimultaneousCallsN6>
      <EmergencyCall>
        <MCPTTGroupInitiation>
          <entry index="1" entry-info="DedicatedGroup">
            <uri-entry>sip:mayday@example.com</uri-entry>
          </entry>
        </MCPTTGroupInitiation>
      </EmergencyCall>
      <Priority>120</Priority>
    </MCPTT-group-call>
  </Common>
  <OnNetwork index="1">
    <MCPTTGroupInfo>
      <entry index="1">
        <uri-entry>sip:station-7@example.com</uri-entry>
        <display-name xml:lang="en">Station 7</display-name>
        <anyExt>
          <RelativePresentationPriority>10</RelativePresentationPriority>
        </anyExt>
      </entry>
    </MCPTTGroupInfo>
    <MaxSimultaneousTransmissionsN7>1</MaxSimultaneousTransmissionsN7>
    <ImplicitAffiliations>
      <entry index="1">
        <uri-entry>sip:station-7@example.com</uri-entry>
      </entry>
    </ImplicitAffiliations>
    <MaxAffiliationsN2>8</MaxAffiliationsN2>
  </OnNetwork>
  <OffNetwork index="1">
    <User-Info-ID>0A1B2C3D4E07</User-Info-ID>
  </OffNetwork>
  <cp:ruleset>
    <cp:rule id="crew">
      <cp:actions>
        <allow-private-call>true</allow-private-call>
        <allow-emergency-group-call>true</allow-emergency-group-call>
        <allow-activate-emergency-alert>true</allow-activate-emergency-alert>
        <allow-offnetwork>true</allow-offnetwork>
        <allow-override-of-transmission>false</allow-override-of-transmission>
      </cp:actions>
    </cp:rule>
  </cp:ruleset>
</mcptt-user-profile>
