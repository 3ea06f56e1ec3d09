<?xml version="1.0" encoding="UTF-8"?>
<!-- A paramedic, in the Rel-14 vocabulary, with all that TS 24.484 clause 9.3.2.1 requires. -->
<mcvideo-user-profile xmlns="urn:3gpp:ns:mcvideo:user-profile:1.0"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    XUI-URI="sip:bob@example.com" user-profile-index="1">
  <Name xml:lang="en">Bob Okafor</Name>
  <Status>true</Status>
  <ProfileName xml:lang="en">Ambulance crew</ProfileName>
  <Pre-selected-indication/>
  <Common index="1">
    <UserAlias>
      <alias-entry index="1" xml:lang="en">Medic 12</alias-entry>
    </UserAlias>
    <MCVideoUserID>
      <uri-entry>sip:bob@example.com</uri-entry>
    </MCVideoUserID>
    <ParticipantType>First responder</ParticipantType>
    <MissionCriticalOrganization>Riverside Ambulance Service</MissionCriticalOrganization>
    <NotifyList>
      <entry index="1">
        <uri-entry>sip:trauma-desk@example.com</uri-entry>
        <display-name xml:lang="en">Trauma desk</display-name>
      </entry>
    </NotifyList>
    <CatList>
      <catentry>medical</catentry>
      <catentry>road-traffic</catentry>
    </CatList>
    <ReceptionPriority>50</ReceptionPriority>
  </Common>
  <OnNetwork index="1">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID index="1">
        <uri-entry>sip:ambulance-north@example.com</uri-entry>
        <display-name xml:lang="en">Ambulance North</display-name>
      </MCVideo-Group-ID>
      <GMS-App-Serv-Id>
        <entry index="1">
          <uri-entry>https://gms.example.com/xcap-root</uri-entry>
        </entry>
      </GMS-App-Serv-Id>
      <IdMS-Token-Endpoint>
        <entry index="1">
          <uri-entry>https://idms.example.com/token</uri-entry>
        </entry>
      </IdMS-Token-Endpoint>
      <RelativePresentationPriority>10</RelativePresentationPriority>
    </MCVideoGroupInfo>
    <MaxAffiliationsNc2>6</MaxAffiliationsNc2>
    <ImplicitAffiliations>
      <entry index="1">
        <uri-entry>sip:ambulance-north@example.com</uri-entry>
      </entry>
    </ImplicitAffiliations>
    <MaxSimultaneousVideoStreams>2</MaxSimultaneousVideoStreams>
    <MaxTimeSingleTransmit>600</MaxTimeSingleTransmit>
  </OnNetwork>
  <OffNetwork index="1">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID index="1">
        <uri-entry>sip:triage@example.com</uri-entry>
        <display-name xml:lang="en">Triage</display-name>
      </MCVideo-Group-ID>
      <GMS-App-Serv-Id>
        <entry index="1">
          <uri-entry>https://gms.example.com/xcap-root</uri-entry>
        </entry>
      </GMS-App-Serv-Id>
      <IdMS-Token-Endpoint>
        <entry index="1">
          <uri-entry>https://idms.example.com/token</uri-entry>
        </entry>
      </IdMS-Token-Endpoint>
      <RelativePresentationPriority>20</RelativePresentationPriority>
    </MCVideoGroupInfo>
    <User-Info-ID>1F2E3D4C5B6A</User-Info-ID>
  </OffNetwork>
  <cp:ruleset>
    <cp:rule id="paramedic">
      <cp:actions>
        <allow-private-call>true</allow-private-call>
        <allow-push-video>true</allow-push-video>
        <allow-camera-control>false</allow-camera-control>
        <allow-auto-recv-emergency>true</allow-auto-recv-emergency>
        <allow-unlimited-video-streams>false</allow-unlimited-video-streams>
        <allow-emergency-group-call>true</allow-emergency-group-call>
        <allow-activate-emergency-alert>true</allow-activate-emergency-alert>
        <allow-off-network>true</allow-off-network>
      </cp:actions>
    </cp:rule>
  </cp:ruleset>
</mcvideo-user-profile>
