<?xml version="1.0" encoding="UTF-8"?>
<!-- For xdms.access-permissions/users/sip:alice@example.com/index -->
<ap-rules xmlns="urn:oma:xml:xdm:ap" xmlns:cp="urn:ietf:params:xml:ns:common-policy">
  <directory-rule>
    <cp:ruleset>
      <cp:rule id="dispatcher-reads-all">
        <cp:conditions>
          <cp:identity><cp:one id="sip:dispatch@example.com"/></cp:identity>
        </cp:conditions>
        <cp:actions><allow-retrieve/></cp:actions>
      </cp:rule>
    </cp:ruleset>
  </directory-rule>
  <document-rule path="mcvideo-user-profile-1.xml">
    <cp:ruleset>
      <cp:rule id="dispatcher-edits-one">
        <cp:conditions>
          <cp:identity><cp:one id="sip:dispatch@example.com"/></cp:identity>
        </cp:conditions>
        <cp:actions><allow-modify/><allow-restore/></cp:actions>
      </cp:rule>
    </cp:ruleset>
  </document-rule>
</ap-rules>
