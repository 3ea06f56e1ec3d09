<?xml version="1.0" encoding="UTF-8"?>
<!-- Store at org.3gpp.mcdata.service-config/global/mcdata-service-config.xml -->
<service-configuration-info xmlns="urn:3gpp:ns:mcdataServiceConfig:1.0">
  <service-configuration-params domain="example.com">
    <common>
      <tx-and-rx-control>
        <time-temp-data-waiting>PT120S</time-temp-data-waiting>
        <time-periodic-announcement>PT30S</time-periodic-announcement>
      </tx-and-rx-control>
    </common>
    <on-network>
      <tx-and-rx-control>
        <max-data-size-sds-bytes>4000</max-data-size-sds-bytes>
        <max-payload-size-sds-cplane-bytes>1000</max-payload-size-sds-cplane-bytes>
        <max-data-size-fd-bytes>52428800</max-data-size-fd-bytes>
        <max-data-size-auto-recv-bytes>1048576</max-data-size-auto-recv-bytes>
      </tx-and-rx-control>
      <signalling-protection>
        <confidentiality-protection>true</confidentiality-protection>
        <integrity-protection>true</integrity-protection>
      </signalling-protection>
      <file-availability>
        <default-file-availability>86400</default-file-availability>
        <max-file-availability>604800</max-file-availability>
      </file-availability>
    </on-network>
    <off-network>
      <default-prose-per-packet-priority>
        <mcdata-one-to-one-call-signalling>5</mcdata-one-to-one-call-signalling>
        <mcdata-one-to-one-call-media>6</mcdata-one-to-one-call-media>
      </default-prose-per-packet-priority>
    </off-network>
  </service-configuration-params>
</service-configuration-info>
