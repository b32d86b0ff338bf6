<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?xml-stylesheet href="shelves.css"?>
<!DOCTYPE library [
  <!ELEMENT library (shelf+)>
  <!ATTLIST book lang CDATA "en" id ID #IMPLIED xmlns:n CDATA #FIXED "urn:notes">
  <!ENTITY % local "<!ENTITY town 'Elm &#38;#38; Ash'>">
  %local;
  <!ENTITY motto "<em>Read</em> in &town;">
  <!ENTITY mark "<c:mark/>">
  <!NOTATION png SYSTEM "image/png">
  <!ENTITY logo SYSTEM "logo.png" NDATA png>
  <!-- the keeper's own -->
]>
<library xmlns="urn:library" xmlns:c="urn:catalogue">
  <shelf c:row="1" name='&town;'>
    <book id="b1"><title>Tides &amp; moons 🌙</title><n:note>&motto;&mark;</n:note></book>
    <book>
      <title><![CDATA[a < b && c]]></title>
      <!-- lent out -->
      <c:mark xmlns:d="urn:catalogue" d:by="&#x41;" c:on="2"/>
    </book>
  </shelf>
  <shelf><shelf/></shelf>
</library>
