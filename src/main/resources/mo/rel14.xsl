<?xml version="1.0" encoding="UTF-8"?>
<!--
  What only the Rel-14 text of TS 24.484 clause 9.3.2.7 maps, mostly to nodes that are now void.
  The numbers are subclauses of TS 24.483 clause 13.2.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mo="urn:xdms:management-object"
    xpath-default-namespace="urn:3gpp:ns:mcvideo:user-profile:1.0" exclude-result-prefixes="xs mo">
  <xsl:include href="shared.xsl"/>

  <xsl:template name="vocabulary">
    <xsl:sequence select="mo:under('Common', (
        mo:right('AuthorisedAlias', 'allow-create-delete-user-alias'), (: 14 :)
        mo:right('AllowedModifyVideo', 'allow-modify-video'), (: 21 :)
        mo:right('AllowedRenegotiateCodec', 'allow-renegotiate-codec'), (: 22 :)
        mo:right('AllowedCameraControl', 'allow-camera-control'), (: 23 :)
        mo:right('AllowedRemoteControl', 'allow-remote-control'), (: 24 :)
        mo:right('AllowedDisplayRemoteUE', 'allow-display-remote-ue'), (: 25 :)
        mo:right('AllowedRemoteCamera', 'allow-remote-camera'), (: 26 :)
        mo:right('AllowedPushVideo', 'allow-push-video'), (: 27 :)
        mo:right('AllowedAutoSendNotify', 'allow-auto-send-notify'), (: 28 :)
        mo:entries('NotifyList', 'MCVideoID', Common/NotifyList/entry), (: 34, 35 :)
        Common/CatList/catentry ! mo:under(('VideoCategories', position()), mo:text('VideoCat', .)), (: 38 :)
        mo:int('ReceptionPriority', Common/ReceptionPriority) (: not numbered :)
        ))"/>

    <xsl:sequence select="mo:under('OnNetwork', (
        mo:entries('PresenceStatus', 'MCVideoGroupID', OnNetwork/PresenceStatus/entry), (: 60, 61 :)
        mo:entries('RemoteGroupChange', 'MCVideoGroupID', OnNetwork/RemoteGroupChange/entry), (: 65, 66 :)
        mo:int('MaxAffiliationsNc2', OnNetwork/MaxAffiliationsNc2), (: 67 :)
        mo:right('AllowedManualSwitch', 'allow-off-network-manual-switch'), (: 71 :)
        mo:int('DeletionPeriod', OnNetwork/DeletionPeriod), (: 72 :)
        mo:right('MaxSimultaneousVideoStreams/AllowedUnlimited', 'allow-unlimited-video-streams'), (: 75 :)
        mo:right('AllowedAutoRecv', 'allow-auto-recv'), (: 76 :)
        mo:right('AllowedAutoRecvEmergency', 'allow-auto-recv-emergency'), (: 77 :)
        mo:right('AllowedAutoRecvImminentPeril', 'allow-auto-recv-imminent-peril'), (: 78 :)
        mo:entries('MandatoryReceiveGroups', 'MCVideoGroupID', OnNetwork/MandatoryReceiveGroups/entry), (: 82, 83 :)
        mo:right('AllowedRequestOverride', 'allow-request-override'), (: 84 :)
        mo:right('AllowedSelectOverride', 'allow-select-override'), (: 85 :)
        mo:right('AllowedOverrideGroupCall', 'allow-override-group-call'), (: 86 :)
        mo:int('MaxTimeSingleTransmit', OnNetwork/MaxTimeSingleTransmit) (: 87 :)
        ))"/>

    <xsl:sequence select="mo:under('OffNetwork', (
        mo:right('Authorised', 'allow-off-network'), (: 89 :)
        mo:chr('UserInfoID', OffNetwork/User-Info-ID) (: 102 :)
        ))"/>
  </xsl:template>

  <!-- The servers of one MCVideoGroupInfo. -->
  <xsl:template name="group">
    <xsl:sequence select="
        mo:uris('GMSAppServList', 'GMSAppServId', GMS-App-Serv-Id/entry), (: 47; 97 :)
        mo:uris('IdMSTokenEndPointList', 'IdMSTokenEndPoint', IdMS-Token-Endpoint/entry) (: 50; 100 :)"/>
  </xsl:template>
</xsl:stylesheet>
