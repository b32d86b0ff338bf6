<?xml version="1.1"?>
<!DOCTYPE p:log [<!ENTITY bell "&#7;"><!ENTITY uri "urn:log"><!ATTLIST line p:level NMTOKEN " info ">]>
<p:log xmlns:p="&uri;">
	<line at="1">ring&bell;&#x85;</line>
	<quiet xmlns:p=""><?pause 3?><plain xml:space="preserve"> </plain></quiet>
</p:log>
