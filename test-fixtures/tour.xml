<?xml version="1.0" encoding="UTF-8"?>
<menu xmlns="urn:example:menu" xmlns:p="urn:example:price">
<dish name=soup><p:cost>4.50</p:cost>
<note>Leek & potato,   <em>served hot</em>.</note></dish>
      <dish   name="bread"><p:cost>2.00</p:cots></dish>
</menu>
