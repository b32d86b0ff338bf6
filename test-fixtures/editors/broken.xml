<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:example:garden" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <plant id="fern" light="shade">
    <name>Lady fern</nmae>
    <care href="https://example.org/care?plant=fern&lang=en"/>
    <height unit=cm>90</height>
  </plant>
  <plant id="oak" light="sun">
    <name>English oak</name>
    <!-- Slow for the first ten years. -->
    <height unit="m">30</height>
    <dc:source>Field guide, second edition</dc:source>
  </plant>
</catalog>
