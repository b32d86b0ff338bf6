<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:noNamespaceSchemaLocation="order.xsd">
  <customer>Riverside allotments</customer>
  <quantiy>12</quantiy>
</order>
