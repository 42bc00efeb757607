<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="tei" uri="http://www.tei-c.org/ns/1.0"/>
  <pattern>
    <rule context="tei:placeName | tei:persName">
      <report test="overlapping::page" role="warning"><value-of select="."/> runs over a page.</report>
    </rule>
  </pattern>
</schema>
