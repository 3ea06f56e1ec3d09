<mcvideo-user-profile xmlns="urn:3gpp:ns:mcvideo:user-profile:1.0"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy" XUI-URI="sip:owner@example.com" user-profile-index="007">
  <Name> Full   example </Name>
  <Status> 1 </Status>
  <ProfileName>On duty</ProfileName>
  <Pre-selected-indication/>
  <Common index="1">
    <UserAlias><alias-entry index="9">Lead</alias-entry><alias-entry index="8">Caméra</alias-entry></UserAlias>
    <MCVideoUserID><uri-entry> sip:user@x </uri-entry><display-name>No counterpart</display-name></MCVideoUserID>
    <ParticipantType>Dispatch</ParticipantType>
    <MissionCriticalOrganization>Fire  &amp; &lt;Rescue></MissionCriticalOrganization>
    <NotifyList><entry><uri-entry>sip:notify@x</uri-entry><display-name>Notify</display-name></entry></NotifyList>
    <CatList><catentry>medical</catentry><catentry>road  traffic</catentry></CatList>
    <ReceptionPriority>+050</ReceptionPriority>
  </Common>
  <OnNetwork index="1">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID><uri-entry>sip:on@x</uri-entry><display-name>On</display-name></MCVideo-Group-ID>
      <GMS-App-Serv-Id><entry><uri-entry>urn:gms:on</uri-entry></entry><entry><uri-entry>urn:gms:spare</uri-entry></entry></GMS-App-Serv-Id>
      <IdMS-Token-Endpoint><entry><uri-entry>urn:idms:on</uri-entry></entry></IdMS-Token-Endpoint>
      <RelativePresentationPriority>10</RelativePresentationPriority>
    </MCVideoGroupInfo>
    <MaxAffiliationsNc2>6</MaxAffiliationsNc2>
    <ImplicitAffiliations><entry><uri-entry>sip:implicit@x</uri-entry><display-name>Implicit</display-name></entry></ImplicitAffiliations>
    <PresenceStatus><entry><uri-entry>sip:presence@x</uri-entry><display-name>Presence</display-name></entry></PresenceStatus>
    <RemoteGroupChange><entry><uri-entry>sip:remote@x</uri-entry><display-name>Remote</display-name></entry></RemoteGroupChange>
    <MandatoryReceiveGroups><entry><uri-entry>sip:must@x</uri-entry><display-name>Must</display-name></entry></MandatoryReceiveGroups>
    <DeletionPeriod>48</DeletionPeriod>
    <MaxSimultaneousVideoStreams>4</MaxSimultaneousVideoStreams>
    <MaxTimeSingleTransmit>600</MaxTimeSingleTransmit>
  </OnNetwork>
  <OffNetwork index="1">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID><uri-entry>sip:off@x</uri-entry><display-name>Off</display-name></MCVideo-Group-ID>
      <GMS-App-Serv-Id><entry><uri-entry>urn:gms:off</uri-entry></entry></GMS-App-Serv-Id>
      <IdMS-Token-Endpoint><entry><uri-entry>urn:idms:off</uri-entry></entry></IdMS-Token-Endpoint>
      <RelativePresentationPriority>255</RelativePresentationPriority>
    </MCVideoGroupInfo>
    <User-Info-ID>1F2E3D4C5B6A</User-Info-ID>
  </OffNetwork>
  <cp:ruleset><cp:rule id="all"><cp:actions>
    <allow-enable-disable-user>true</allow-enable-disable-user>
  </cp:actions></cp:rule></cp:ruleset>
</mcvideo-user-profile>
