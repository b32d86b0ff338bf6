<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="book.rng"?>
<book xmlns="urn:example:book" edition="2" xml:lang="en">
  <published>2024-05-01</published>
  <chapter id="roots" state="final" tags="soil water">
    <title>Roots &amp; stems</title>
    <!-- Water rises. -->
    <para>Sap rises — <link to="roots" weight="0.5"/> and <link href="https://example.org/sap"/> say how.</para>
    <para><![CDATA[It takes < 1 day.]]></para>
  </chapter>
</book>
