<?xml version="1.0" encoding="UTF-8"?>
<mcvideo-user-profile xmlns="urn:3gpp:ns:mcvideo:user-profile:1.0"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    XUI-URI="{{xui}}" user-profile-index="{{index}}">
  <Name>{{name}}</Name>
  <Status>true</Status>
  <ProfileName>{{profileName}}</ProfileName>
  <Common index="1">
    <UserAlias/>
    <MCVideoUserID>
      <uri-entry>{{xui}}</uri-entry>
    </MCVideoUserID>
    <MissionCriticalOrganization>{{organisation}}</MissionCriticalOrganization>
  </Common>
  <OnNetwork index="1">
    <MaxAffiliationsN2>8</MaxAffiliationsN2>
    <MaxSimultaneousVideoStreams>4</MaxSimultaneousVideoStreams>
  </OnNetwork>
  <cp:ruleset>
    <cp:rule id="rights">
      <cp:actions>
        <allow-private-call>false</allow-private-call>
        <allow-emergency-group-call>false</allow-emergency-group-call>
        <allow-emergency-private-call>false</allow-emergency-private-call>
        <allow-imminent-peril-call>false</allow-imminent-peril-call>
        <allow-activate-emergency-alert>false</allow-activate-emergency-alert>
        <allow-cancel-emergency-alert>false</allow-cancel-emergency-alert>
      </cp:actions>
    </cp:rule>
  </cp:ruleset>
</mcvideo-user-profile>
