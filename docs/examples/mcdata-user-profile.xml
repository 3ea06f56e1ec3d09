<?xml version="1.0" encoding="UTF-8"?>
<!-- A firefighter's tablet, for messages and building plans. -->
<mcdata-user-profile xmlns="urn:3gpp:ns:mcdata:user-profile:1.0"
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
    <MCDataUserID>
      <uri-entry>sip:alice@example.com</uri-entry>
    </MCDataUserID>
    <MissionCriticalOrganization>Riverside Fire and Rescue</MissionCriticalOrganization>
    <One-to-One-Communication>
      <One-to-One-CommunicationListEntry index="1">
        <MCData-ID>
          <uri-entry>sip:incident-commander@example.com</uri-entry>
        </MCData-ID>
        <ProSeUserID-entry>
          <DiscoveryGroupID>00A107</DiscoveryGroupID>
          <User-Info-ID>0A1B2C3D4E5F</User-Info-ID>
        </ProSeUserID-entry>
      </One-to-One-CommunicationListEntry>
    </One-to-One-Communication>
    <TxRxControl>
      <MaxData1To1>10485760</MaxData1To1>
      <MaxTime1To1>PT120S</MaxTime1To1>
      <TxReleaseList/>
    </TxRxControl>
    <anyExt>
      <MCData-group-call>
        <Priority>120</Priority>
      </MCData-group-call>
    </anyExt>
  </Common>
  <OnNetwork index="1">
    <MCDataGroupInfo>
      <MCData-Group-ID>
        <uri-entry>sip:station-7@example.com</uri-entry>
        <display-name xml:lang="en">Station 7</display-name>
      </MCData-Group-ID>
      <GMS-App-Serv-Id>
        <uri-entry>https://gms.example.com</uri-entry>
      </GMS-App-Serv-Id>
      <IdMS-Token-Endpoint>
        <uri-entry>https://idms.example.com/token</uri-entry>
      </IdMS-Token-Endpoint>
      <GroupKMSURI>
        <uri-entry>https://kms.example.com</uri-entry>
      </GroupKMSURI>
      <RelativePresentationPriority>10</RelativePresentationPriority>
    </MCDataGroupInfo>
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
        <allow-transmit-data>true</allow-transmit-data>
        <allow-activate-emergency-alert>true</allow-activate-emergency-alert>
        <allow-off-network>true</allow-off-network>
        <allow-regroup>false</allow-regroup>
      </cp:actions>
    </cp:rule>
  </cp:ruleset>
</mcdata-user-profile>
