<?xml version="1.0" encoding="UTF-8"?>
<mcvideo-user-profile xmlns="urn:3gpp:ns:mcvideo:user-profile:1.0"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    XUI-URI="{{xui}}" user-profile-index="1">
  <Name>{{name}}</Name>
  <Status>true</Status>
  <Common index="1">
    <UserAlias>
      <alias-entry index="1">{{call-sign}}</alias-entry>
    </UserAlias>
    <MCVideoUserID>
      <uri-entry>{{xui}}</uri-entry>
    </MCVideoUserID>
    <MissionCriticalOrganization>{{organisation}}</MissionCriticalOrganization>
  </Common>
  <OnNetwork index="1">
    {{#groups}}
    <MCVideoGroupInfo>
      <MCVideo-Group-ID index="{{-index}}">
        <uri-entry>{{.}}</uri-entry>
      </MCVideo-Group-ID>
      <RelativePresentationPriority>{{-index}}</RelativePresentationPriority>
    </MCVideoGroupInfo>
    {{/groups}}
    <MaxAffiliationsN2>8</MaxAffiliationsN2>
  </OnNetwork>
  <cp:ruleset>
    <cp:rule id="rights">
      <cp:actions>
        <allow-private-call>true</allow-private-call>
        <allow-emergency-group-call>true</allow-emergency-group-call>
        <allow-activate-emergency-alert>true</allow-activate-emergency-alert>
      </cp:actions>
    </cp:rule>
  </cp:ruleset>
</mcvideo-user-profile>
