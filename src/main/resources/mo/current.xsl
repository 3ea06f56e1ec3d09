<?xml version="1.0" encoding="UTF-8"?>
<!--
  What only the current text of TS 24.484 clause 9.3.2.7 maps.
  The numbers are subclauses of TS 24.483 clause 13.2.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mo="urn:xdms:management-object"
    xpath-default-namespace="urn:3gpp:ns:mcvideo:user-profile:1.0" exclude-result-prefixes="xs mo">
  <xsl:include href="shared.xsl"/>

  <xsl:template name="vocabulary">
    <xsl:variable name="call" select="Common/MCVideo-group-call"/>
    <xsl:sequence select="mo:under('Common/MCVideoGroupCall', (
        mo:right('EmergencyAlert/Authorised', 'allow-activate-emergency-alert'), (: 38A2 :)
        mo:right('EmergencyAlert/Cancel', 'allow-cancel-emergency-alert'), (: 38A3 :)
        mo:target('EmergencyAlert', 'ID', $call/EmergencyAlert/entry), (: 38A5 to 38A7 :)
        mo:target('EmergencyCall/MCVideoGroupInitiation', 'GroupID',
            $call/EmergencyCall/MCVideoGroupInitiation/entry), (: 38D3 to 38D5 :)
        mo:target('ImminentPerilCall/MCVideoGroupInitiation', 'GroupID',
            $call/ImminentPerilCall/MCVideoGroupInitiation/entry), (: 38G3 to 38G5 :)
        mo:int('Priority', $call/Priority), (: 38G6 :)
        mo:int('MaxSimultaneousCallsN6', $call/MaxSimultaneousCallsN6) (: 38Y :)
        ))"/>

    <xsl:variable name="callees"
        select="Common/PrivateCall/PrivateCallList/(PrivateCallOnNetwork | PrivateCallOffNetwork)"/>
    <xsl:variable name="recipient"
        select="head(Common/PrivateCall/EmergencyCall/MCVideoPrivateRecipient)"/>
    <xsl:sequence select="mo:under('Common/PrivateCall', (
        mo:right('AuthorisedAny', 'allow-private-call-to-any-user'), (: 38I1 :)
        $callees ! mo:under(('UserList', position(), 'Entry'), (
            mo:entry('MCVideoID', PrivateCallURI), (: 38I5, 38I8 :)
            mo:prose-user(PrivateCallProSeUser), (: 38I6, 38I7 :)
            mo:chr('PrivateCallKMSURI', PrivateCallKMSURI/PrivateCallKMSURI/uri-entry) (: 38I9 :)
            )),
        mo:right('AutoAnswer', 'allow-force-auto-answer'), (: 38M :)
        'allow-private-call-media-protection'[. = $mentioned]
            ! mo:right('AllowedMediaProtection', .), (: 38N, which has a default of its own :)
        mo:right('EmergencyCall/CancelPriority', 'allow-cancel-private-emergency-call'), (: 38Q :)
        mo:target('EmergencyCall/MCVideoPrivateRecipient', 'ID', $recipient/entry), (: 38T, 38W, 38X :)
        mo:under('EmergencyCall/MCVideoPrivateRecipient/Entry',
            mo:prose-user($recipient/ProSeUserID-entry)) (: 38U, 38V :)
        ))"/>

    <xsl:sequence select="mo:under('OnNetwork', (
        mo:target('PrivateCall/EmergencyAlert', 'ID', OnNetwork/PrivateEmergencyAlert/entry), (: 38I12 to 38I14 :)
        mo:entries('RemoteGroupSelection', 'MCVideoID', OnNetwork/RemoteGroupSelectionURIList/entry), (: 38I18, 38I19 :)
        OnNetwork/MCVideoGroupInfo ! mo:under(('GroupServerInfo/KMSURIList', position(), 'Entry'),
            mo:chr('KMSURI', GroupKMSURI/uri-entry)), (: 50C :)
        mo:int('MaxAffiliationsN2', OnNetwork/MaxAffiliationsN2), (: 67 :)
        mo:right('AllowedManualSwitch', 'allow-manual-off-network-switch'), (: 71 :)
        mo:right('EnabledParticipation', 'allow-private-call-participation'), (: 87A :)
        mo:right('AllowedRemoteInitiatedAmbientViewing', 'allow-request-remote-initiated-ambient-viewing'), (: 87A1 :)
        mo:right('AllowedLocallyInitiatedAmbientViewing', 'allow-request-locally-initiated-ambient-viewing') (: 87A2 :)
        ))"/>

    <xsl:sequence select="mo:right('OffNetwork/Authorised', 'allow-offnetwork') (: 89 :)"/>
  </xsl:template>

  <!-- The servers of one MCVideoGroupInfo. An on-network group has its KMS elsewhere, in 50C. -->
  <xsl:template name="group">
    <xsl:sequence select="
        mo:uris('GMSAppServList', 'GMSAppServId', GMS-Serv-Id), (: 47; 97 :)
        mo:uris('IdMSTokenEndPointList', 'IdMSTokenEndPoint', IdMS-Token-Endpoint), (: 50; 100 :)
        mo:uris('KMSURIList', 'KMSURI', .[parent::OffNetwork]/GroupKMSURI) (: 100C :)"/>
  </xsl:template>

  <!-- Where an urgent call or an alert goes. -->
  <xsl:function name="mo:target" as="map(*)*">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="entries" as="element()*"/>
    <xsl:sequence select="head($entries)
        ! mo:under(($path, 'Entry'), (mo:entry($id, .), mo:chr('Usage', @entry-info)))"/>
  </xsl:function>

  <xsl:function name="mo:prose-user" as="map(*)*">
    <xsl:param name="user" as="element()?"/>
    <xsl:sequence select="
        mo:int-of-hex('DiscoveryGroupID', $user/DiscoveryGroupID),
        mo:int-of-hex('UserInfoID', $user/User-Info-ID)"/>
  </xsl:function>
</xsl:stylesheet>
