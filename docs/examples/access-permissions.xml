<?xml version="1.0" encoding="UTF-8"?>
<!-- For xdms.access-permissions/users/sip:alice@example.com/index -->
<ruleset xmlns="urn:ietf:params:xml:ns:common-policy" xmlns:do="urn:xdms:access-permissions">
  <rule id="own-aliases">
    <actions>
      <do:allow-any-operation-own-data/>
    </actions>
  </rule>
  <rule id="dispatcher-reads">
    <conditions>
      <identity>
        <one id="sip:dispatch@example.com"/>
      </identity>
    </conditions>
    <actions>
      <do:allow-retrieve/>
    </actions>
  </rule>
</ruleset>
