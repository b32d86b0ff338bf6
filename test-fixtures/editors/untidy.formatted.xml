<garden xmlns:dc="http://purl.org/dc/elements/1.1/">
  <bed id="north">
    <dc:title>Ferns  and <em>moss</em></dc:title>
    <soil/>
  </bed>
</garden>
