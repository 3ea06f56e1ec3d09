<?xml version="1.0" encoding="UTF-8"?>
<!--
  What clause 9.3.2.7 of TS 24.484 maps alike in both vocabularies of the MCVideo user profile.
  A line gives the node, its source, and the subclause of TS 24.483 clause 13.2 that defines it.
  The including stylesheet adds the templates "vocabulary" and "group".
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mo="urn:xdms:management-object"
    xpath-default-namespace="urn:3gpp:ns:mcvideo:user-profile:1.0" exclude-result-prefixes="xs mo">
  <xsl:include href="tnds.xsl"/>

  <!-- The rights that the profile names, and those of them that hold by RFC 4745. -->
  <xsl:param name="mentioned" as="xs:string*"/>
  <xsl:param name="granted" as="xs:string*"/>

  <xsl:template match="mcvideo-user-profile">
    <xsl:variable name="container" as="map(*)*">
      <xsl:call-template name="both-vocabularies"/>
      <xsl:call-template name="vocabulary"/>
    </xsl:variable>
    <xsl:call-template name="mo:tree">
      <xsl:with-param name="name" select="'MCVideoUserProfile'"/>
      <xsl:with-param name="urn" select="'urn:oma:mo:ext-3gpp-MCVideo-user-profile:1.0'"/>
      <xsl:with-param name="leaves" select="
          mo:chr('Name', Name), (: 3 :)
          mo:under('1', $container), (: 5 :)
          mo:bool('Status', Status) (: 103 :)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="both-vocabularies">
    <xsl:sequence select="mo:under('Common', (
        mo:chr('MCVideoUserID', Common/MCVideoUserID/uri-entry), (: 7 :)
        mo:int('MCVideoUserProfileIndex', @user-profile-index), (: 8 :)
        mo:chr('MCVideoUserProfileName', ProfileName), (: 9 :)
        mo:null('PreSelectedIndication', Pre-selected-indication), (: 10 :)
        Common/UserAlias/alias-entry ! mo:under(('UserAliases', position()), mo:chr('UserAlias', .)), (: 13 :)
        mo:chr('ParticipantType', Common/ParticipantType), (: 15 :)
        mo:text('Organization', Common/MissionCriticalOrganization), (: 16 :)
        mo:right('MCVideoGroupBroadcast/Authorised', 'allow-create-group-broadcast-group'), (: 18 :)
        mo:right('UserBroadcast/Authorised', 'allow-create-user-broadcast-group'), (: 20 :)
        mo:right('AllowedActivateAlert', 'allow-activate-emergency-alert'), (: 29 :)
        mo:right('AllowedCancelAlert', 'allow-cancel-emergency-alert') (: 30 :)
        ))"/>

    <xsl:sequence select="mo:under('Common/MCVideoGroupCall', (
        mo:right('EmergencyCall/Enabled', 'allow-emergency-group-call'), (: 38C :)
        mo:right('EmergencyCall/CancelMCVideoGroup', 'allow-cancel-group-emergency'), (: 38D :)
        mo:right('ImminentPerilCall/Authorised', 'allow-imminent-peril-call'), (: 38F :)
        mo:right('ImminentPerilCall/Cancel', 'allow-cancel-imminent-peril') (: 38G :)
        ))"/>

    <xsl:sequence select="mo:under('Common/PrivateCall', (
        mo:right('Authorised', 'allow-private-call'), (: 38I :)
        mo:right('ManualCommence', 'allow-manual-commencement'), (: 38J :)
        mo:right('AutoCommence', 'allow-automatic-commencement'), (: 38K :)
        mo:right('FailRestrict', 'allow-failure-restriction'), (: 38L :)
        mo:right('EmergencyCall/Authorised', 'allow-emergency-private-call') (: 38P :)
        ))"/>

    <xsl:sequence select="mo:under('OnNetwork', (
        mo:groups(OnNetwork/MCVideoGroupInfo), (: 40 to 51 :)
        mo:entries('ImplicitAffiliations', 'MCVideoGroupID', OnNetwork/ImplicitAffiliations/entry), (: 55, 56 :)
        mo:right('AllowedRegroup', 'allow-regroup'), (: 68 :)
        mo:right('AllowedPresenceStatus', 'allow-presence-status'), (: 69 :)
        mo:right('AllowedPresence', 'allow-request-presence'), (: 70 :)
        mo:int('MaxSimultaneousVideoStreams/MaxStreams', mo:lowest(OnNetwork/MaxSimultaneousVideoStreams)) (: 74 :)
        ))"/>

    <xsl:sequence select="mo:under('OffNetwork', (
        mo:groups(OffNetwork/MCVideoGroupInfo), (: 90 to 101 :)
        mo:right('EmergencyCallChange', 'allow-off-network-group-call-change-to-emergency'), (: 102A :)
        mo:right('ImminentPerilCallChange', 'allow-imminent-peril-change') (: 102B :)
        ))"/>
  </xsl:template>

  <xsl:function name="mo:groups" as="map(*)*">
    <xsl:param name="groups" as="element()*"/>
    <xsl:for-each select="$groups">
      <xsl:variable name="servers" as="map(*)*">
        <xsl:call-template name="group"/>
      </xsl:variable>
      <xsl:sequence select="mo:under(('MCVideoGroupList', position(), 'Entry'), (
          mo:entry('MCVideoGroupID', MCVideo-Group-ID), (: 43, 44; 93, 94 :)
          $servers,
          mo:int('PresentationPriority', RelativePresentationPriority) (: 51; 101 :)
          ))"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Whether a right is granted is decided by the caller, defaults included. -->
  <xsl:function name="mo:right" as="map(*)">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="action" as="xs:string"/>
    <xsl:sequence select="mo:bool($path, $action = $granted)"/>
  </xsl:function>

  <!-- An entry's URI, in a leaf of that name, and its DisplayName. -->
  <xsl:function name="mo:entry" as="map(*)*">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="entry" as="element()?"/>
    <xsl:sequence select="mo:chr($id, $entry/uri-entry), mo:text('DisplayName', $entry/display-name)"/>
  </xsl:function>

  <!-- list/1/Entry, list/2/Entry and so on. -->
  <xsl:function name="mo:entries" as="map(*)*">
    <xsl:param name="list" as="xs:string"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="entries" as="element()*"/>
    <xsl:sequence select="$entries ! mo:under(($list, position(), 'Entry'), mo:entry($id, .))"/>
  </xsl:function>

  <!-- list/1/id, list/2/id and so on. -->
  <xsl:function name="mo:uris" as="map(*)*">
    <xsl:param name="list" as="xs:string"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="entries" as="element()*"/>
    <xsl:sequence select="$entries ! mo:under(($list, position()), mo:chr($id, uri-entry))"/>
  </xsl:function>
</xsl:stylesheet>
