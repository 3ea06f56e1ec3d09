<?xml version="1.0" encoding="UTF-8"?>
<group xmlns="urn:oma:xml:poc:list-service"
    xmlns:rl="urn:ietf:params:xml:ns:resource-lists"
    xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    xmlns:oxe="urn:oma:xml:xdm:extensions"
    xmlns:gi="urn:3gpp:ns:mcpttGroupInfo:1.0">
  <list-service uri="sip:engine-7@example.com">
    <display-name xml:lang="en">Engine 7</display-name>
    <list>
      <entry uri="sip:alice@example.com">
        <rl:display-name>Alice</rl:display-name>
        <gi:user-priority>10</gi:user-priority>
        <gi:mcvideo-mcvideo-id uri="sip:alice@example.com"/>
      </entry>
      <entry uri="sip:bob@example.com">
        <rl:display-name>Bob</rl:display-name>
        <gi:user-priority>5</gi:user-priority>
        <gi:mcvideo-mcvideo-id uri="sip:bob@example.com"/>
      </entry>
    </list>
    <gi:mcvideo-on-network-maximum-duration>PT600S</gi:mcvideo-on-network-maximum-duration>
    <gi:mcvideo-preferred-video-encodings>
      <gi:encoding name="H264"/>
    </gi:mcvideo-preferred-video-encodings>
    <cp:ruleset>
      <cp:rule id="members">
        <cp:conditions>
          <is-list-member/>
        </cp:conditions>
        <cp:actions>
          <gi:on-network-allow-getting-member-list>true</gi:on-network-allow-getting-member-list>
          <gi:mcvideo-allow-emergency-call>true</gi:mcvideo-allow-emergency-call>
        </cp:actions>
      </cp:rule>
    </cp:ruleset>
    <oxe:supported-services>
      <oxe:service enabler="urn:urn-7:3gpp-service.ims.icsi.mcvideo">
        <oxe:group-media>
          <gi:mcvideo-video-media/>
        </oxe:group-media>
      </oxe:service>
    </oxe:supported-services>
  </list-service>
</group>
