<?xml version="1.0" encoding="UTF-8"?>
<!-- Step 1: every device gets a copy of this, with its own ID filled in. Anybody may read it. -->
<mcptt-UE-initial-configuration xmlns="urn:3gpp:mcptt:mcpttUEinitConfig:1.0" domain="example.com">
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
      <!-- This one server holds both the groups (GMS) and the configuration (CMS). -->
      <gms>https://xdms.example.com</gms>
      <cms>https://xdms.example.com</cms>
      <kms>https://kms.example.com</kms>
      <tls-tunnel-auth-method>
        <mutual-authentication>false</mutual-authentication>
      </tls-tunnel-auth-method>
    </App-Server-Info>
    <GMS-URI>sip:xdms@example.com</GMS-URI>
    <group-creation-XUI>sip:groups@example.com</group-creation-XUI>
    <GMS-XCAP-root-URI>https://xdms.example.com/xcap-root</GMS-XCAP-root-URI>
    <CMS-XCAP-root-URI>https://xdms.example.com/xcap-root</CMS-XCAP-root-URI>
    <!-- The server does not sign XML, and these settings give it no key to decrypt with. -->
    <integrity-protection-enabled>false</integrity-protection-enabled>
    <confidentiality-protection-enabled>false</confidentiality-protection-enabled>
  </on-network>
</mcptt-UE-initial-configuration>
