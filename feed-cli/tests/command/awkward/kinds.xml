<feed xmlns="http://www.w3.org/2005/Atom">
  <title>Several kinds of record, without a namespace</title>
  <entry>
    <id>urn:example:1</id>
    <content type="application/xml"><meter xmlns=""><unit>Wh</unit></meter></content>
  </entry>
  <entry>
    <id>urn:example:2</id>
    <content type="application/xml"><block xmlns="" at="1"/><block xmlns="" at="2"/><other xmlns="">3</other></content>
  </entry>
</feed>
