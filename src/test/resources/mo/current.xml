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
    <PrivateCall>
      <PrivateCallList>
        <PrivateCallOnNetwork>
          <PrivateCallURI><uri-entry>sip:callee@x</uri-entry><display-name>Callee</display-name></PrivateCallURI>
          <PrivateCallKMSURI><PrivateCallKMSURI><uri-entry>urn:kms:1</uri-entry></PrivateCallKMSURI></PrivateCallKMSURI>
        </PrivateCallOnNetwork>
        <PrivateCallOffNetwork>
          <PrivateCallProSeUser><DiscoveryGroupID>0001fF</DiscoveryGroupID><User-Info-ID>FFFFFFFFFFFF</User-Info-ID></PrivateCallProSeUser>
          <PrivateCallKMSURI><PrivateCallKMSURI><uri-entry>urn:kms:2</uri-entry></PrivateCallKMSURI></PrivateCallKMSURI>
        </PrivateCallOffNetwork>
      </PrivateCallList>
      <EmergencyCall>
        <MCVideoPrivateRecipient>
          <entry entry-info="UsePreConfigured"><uri-entry>sip:chief@x</uri-entry><display-name>Chief</display-name></entry>
          <ProSeUserID-entry><DiscoveryGroupID>000000</DiscoveryGroupID><User-Info-ID>000000000100</User-Info-ID></ProSeUserID-entry>
        </MCVideoPrivateRecipient>
      </EmergencyCall>
    </PrivateCall>
    <MCVideo-group-call>
      <MaxSimultaneousCallsN6>+03</MaxSimultaneousCallsN6>
      <EmergencyCall><MCVideoGroupInitiation>
        <entry entry-info="DedicatedGroup"><uri-entry>sip:emergency@x</uri-entry><display-name>Emergency</display-name></entry>
      </MCVideoGroupInitiation></EmergencyCall>
      <ImminentPerilCall><MCVideoGroupInitiation>
        <entry entry-info="UseCurrentlySelectedGroup"><uri-entry>sip:peril@x</uri-entry><display-name>Peril</display-name></entry>
      </MCVideoGroupInitiation></ImminentPerilCall>
      <EmergencyAlert>
        <entry entry-info="DedicatedGroup"><uri-entry>sip:alert@x</uri-entry><display-name>Alert</display-name></entry>
      </EmergencyAlert>
      <Priority>100</Priority>
    </MCVideo-group-call>
  </Common>
  <OnNetwork index="1">
    <MCVideoGroupInfo><MCVideo-Group-ID><uri-entry>sip:bare@x</uri-entry></MCVideo-Group-ID></MCVideoGroupInfo>
    <MaxAffiliationsN2>8</MaxAffiliationsN2>
    <ImplicitAffiliations><entry><uri-entry>sip:implicit@x</uri-entry><display-name>Implicit</display-name></entry></ImplicitAffiliations>
    <MaxSimultaneousVideoStreams>10</MaxSimultaneousVideoStreams>
    <PrivateEmergencyAlert>
      <entry entry-info="LocallyDetermined"><uri-entry>sip:desk@x</uri-entry><display-name>Desk</display-name></entry>
    </PrivateEmergencyAlert>
    <RemoteGroupSelectionURIList><entry><uri-entry>sip:remote@x</uri-entry><display-name>Remote</display-name></entry></RemoteGroupSelectionURIList>
  </OnNetwork>
  <OnNetwork index="2">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID><uri-entry>sip:on@x</uri-entry><display-name>On</display-name></MCVideo-Group-ID>
      <GMS-Serv-Id><uri-entry>urn:gms:on</uri-entry></GMS-Serv-Id>
      <IdMS-Token-Endpoint><uri-entry>urn:idms:on</uri-entry></IdMS-Token-Endpoint>
      <RelativePresentationPriority>-0</RelativePresentationPriority>
      <GroupKMSURI><uri-entry>urn:kms:on</uri-entry></GroupKMSURI>
    </MCVideoGroupInfo>
    <MaxAffiliationsN2>5</MaxAffiliationsN2>
    <MaxSimultaneousVideoStreams>004</MaxSimultaneousVideoStreams>
  </OnNetwork>
  <OffNetwork index="1">
    <MCVideoGroupInfo>
      <MCVideo-Group-ID><uri-entry>sip:off@x</uri-entry><display-name>Off</display-name></MCVideo-Group-ID>
      <GMS-Serv-Id><uri-entry>urn:gms:off</uri-entry></GMS-Serv-Id>
      <IdMS-Token-Endpoint><uri-entry>urn:idms:off</uri-entry></IdMS-Token-Endpoint>
      <RelativePresentationPriority>255</RelativePresentationPriority>
      <GroupKMSURI><uri-entry>urn:kms:off</uri-entry></GroupKMSURI>
    </MCVideoGroupInfo>
  </OffNetwork>
  <cp:ruleset><cp:rule id="all"><cp:actions>
    <allow-revoke-transmit>true</allow-revoke-transmit>
  </cp:actions></cp:rule></cp:ruleset>
</mcvideo-user-profile>
