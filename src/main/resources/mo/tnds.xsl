<?xml version="1.0" encoding="UTF-8"?>
<!--
  The words that a mapping is written in, and the OMA DM 1.2 serialisation (TNDS) of its result.
  A mapping lists leaves, each a map of path, format and value. Interior nodes follow from the paths.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mo="urn:xdms:management-object"
    xmlns="syncml:dmddf1.2" expand-text="yes" exclude-result-prefixes="xs mo">
  <xsl:output method="xml" encoding="UTF-8"/>

  <!-- ===== Leaves. No source gives no leaf, and of several sources the first counts. ===== -->

  <xsl:function name="mo:leaf" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="format" as="xs:string"/>
    <xsl:param name="values" as="xs:anyAtomicType*"/>
    <xsl:sequence select="head($values) ! map {'path': $path, 'format': $format, 'value': string()}"/>
  </xsl:function>

  <!-- From a token or a URI, whose white space means nothing. -->
  <xsl:function name="mo:chr" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="node()*"/>
    <xsl:sequence select="mo:leaf($path, 'chr', $source ! normalize-space())"/>
  </xsl:function>

  <!-- From a string, kept as written. -->
  <xsl:function name="mo:text" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="node()*"/>
    <xsl:sequence select="mo:leaf($path, 'chr', $source)"/>
  </xsl:function>

  <xsl:function name="mo:bool" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="item()*"/>
    <xsl:sequence select="mo:leaf($path, 'bool', $source ! xs:boolean(.))"/>
  </xsl:function>

  <xsl:function name="mo:int" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="node()*"/>
    <xsl:sequence select="mo:leaf($path, 'int', $source ! mo:digits(.))"/>
  </xsl:function>

  <!-- The number that some octets spell. No ProSe identifier has more than six. -->
  <xsl:function name="mo:int-of-hex" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="node()*"/>
    <xsl:sequence select="mo:leaf($path, 'int',
        for $hex in ($source ! upper-case(normalize-space()))[string-length() = (1 to 12)]
        return fold-left(string-to-codepoints($hex), 0, function($number, $digit) {
          16 * $number + index-of(string-to-codepoints('0123456789ABCDEF'), $digit) - 1
        }))"/>
  </xsl:function>

  <xsl:function name="mo:null" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="source" as="node()*"/>
    <xsl:sequence select="mo:leaf($path, 'null', $source ! '')"/>
  </xsl:function>

  <!-- The leaves, moved below a path that is given whole or in steps. -->
  <xsl:function name="mo:under" as="map(*)*">
    <xsl:param name="steps" as="xs:anyAtomicType+"/>
    <xsl:param name="leaves" as="map(*)*"/>
    <xsl:sequence select="$leaves ! mo:leaf(string-join(($steps, ?path), '/'), ?format, ?value)"/>
  </xsl:function>

  <!-- The canonical form of a non-negative integer. As text, since it may have any length. -->
  <xsl:function name="mo:digits" as="xs:string">
    <xsl:param name="number" as="node()"/>
    <xsl:sequence select="(replace(normalize-space($number), '^[+\-0]+', '')[.], '0')[1]"/>
  </xsl:function>

  <xsl:function name="mo:lowest" as="node()?">
    <xsl:param name="numbers" as="node()*"/>
    <xsl:sequence select="head(sort($numbers, (), function($number) {
          mo:digits($number) ! (string-length(), .)
        }))"/>
  </xsl:function>

  <!-- ===== TNDS, one node to a line ===== -->

  <xsl:template name="mo:tree">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="urn" as="xs:string"/>
    <xsl:param name="leaves" as="map(*)*"/>
    <xsl:text>&#10;</xsl:text>
    <MgmtTree>
      <VerDTD>1.2</VerDTD>
      <xsl:text>&#10;</xsl:text>
      <Node>
        <NodeName>{$name}</NodeName>
        <RTProperties><Format><node/></Format><Type><DDFName>{$urn}</DDFName></Type></RTProperties>
        <xsl:call-template name="mo:nodes">
          <xsl:with-param name="leaves" select="$leaves"/>
          <xsl:with-param name="depth" select="1"/>
        </xsl:call-template>
      </Node>
    </MgmtTree>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <xsl:template name="mo:nodes">
    <xsl:param name="leaves" as="map(*)*"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="new-line" select="string-join(('&#10;', (1 to $depth) ! '  '))"/>
    <xsl:for-each-group select="$leaves" group-by="tokenize(?path, '/')[$depth]">
      <xsl:text>{$new-line}</xsl:text>
      <Node>
        <NodeName>{current-grouping-key()}</NodeName>
        <xsl:choose>
          <xsl:when test="count(tokenize(?path, '/')) gt $depth">
            <RTProperties><Format><node/></Format></RTProperties>
            <xsl:call-template name="mo:nodes">
              <xsl:with-param name="leaves" select="current-group()"/>
              <xsl:with-param name="depth" select="$depth + 1"/>
            </xsl:call-template>
          </xsl:when>
          <xsl:when test="?format = 'null'">
            <RTProperties><Format><null/></Format></RTProperties>
          </xsl:when>
          <xsl:otherwise>
            <RTProperties>
              <Format><xsl:element name="{?format}"/></Format>
              <Type><MIME>text/plain</MIME></Type>
            </RTProperties>
            <Value>{?value}</Value>
          </xsl:otherwise>
        </xsl:choose>
      </Node>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>
