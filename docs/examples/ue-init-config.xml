<?xml version="1.0" encoding="UTF-8"?>
<!-- A master. Store at org.3gpp.mcptt.ue-init-config/global/DEFAULT-MCPTT-INITIAL-UE.xml -->
<mcptt-UE-initial-configuration xmlns="urn:3gpp:mcptt:mcpttUEinitConfig:1.0" domain="example.com">
  <name xml:lang="en">Fire service handsets</name>
  <Default-user-profile User-ID="sip:unassigned@example.com" user-profile-index="0"/>
  <on-network>
    <Timers>
      <T100>2</T100>
      <T101>2</T101>
      <T103>4</T103>
      <T104>4</T104>
      <T132>3</T132>
    </Timers>
    <HPLMN PLMN="00101">
      <service>
        <MCPTT-to-con-ref>mcx</MCPTT-to-con-ref>
        <MC-common-core-to-con-ref>mcx</MC-common-core-to-con-ref>
        <MC-ID-to-con-ref>mcx</MC-ID-to-con-ref>
      </service>
    </HPLMN>
    <App-Server-Info>
      <idms-auth-endpoint>https://idms.example.com/authorize</idms-auth-endpoint>
      <idms-token-endpoint>https://idms.example.com/token</idms-token-endpoint>
      <http-proxy>https://proxy.example.com</http-proxy>
      <gms>https://gms.example.com</gms>
      <cms>https://cms.example.com</cms>
      <kms>https://kms.example.com</kms>
      <tls-tunnel-auth-method>
        <mutual-authentication>false</mutual-authentication>
      </tls-tunnel-auth-method>
    </App-Server-Info>
    <GMS-URI>sip:gms@example.com</GMS-URI>
    <group-creation-XUI>sip:groups@example.com</group-creation-XUI>
    <GMS-XCAP-root-URI>https://gms.example.com/xcap-root</GMS-XCAP-root-URI>
    <CMS-XCAP-root-URI>https://cms.example.com/xcap-root</CMS-XCAP-root-URI>
    <integrity-protection-enabled>true</integrity-protection-enabled>
    <confidentiality-protection-enabled>true</confidentiality-protection-enabled>
    <anyExt>
      <MCVideo-Service-Details>
        <IPv6-Required>false</IPv6-Required>
        <Server-URI>sip:mcvideo@example.com</Server-URI>
      </MCVideo-Service-Details>
    </anyExt>
  </on-network>
</mcptt-UE-initial-configuration>
