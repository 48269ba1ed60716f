<feed xmlns="http://www.w3.org/2005/Atom" xmlns:m="https://example.org/ns/meta" xmlns:d="https://example.org/ns/data"
      xmlns:c="https://example.org/ns/codes" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
  <title>Records as content, nulls, codes and names that take turns</title>
  <m:count>3</m:count>
  <entry>
    <id>urn:example:1</id>
    <content type="application/xml">
      <m:properties>
        <d:Name>Hoe</d:Name><d:Note m:null="true"/><d:Gone i:nil="true"/>
        <d:Made m:type="Date">2026-03-01T09:30:00Z</d:Made><d:Sold m:type="Date">2026-03-02T09:30:00Z</d:Sold>
        <d:Weight m:type="Number" m:null="true"/><d:Tag m:null="true"/><d:Tag>a</d:Tag>
      </m:properties>
    </content>
    <c:version>1.1</c:version><c:gtin13>4006381</c:gtin13><c:tvdbid>7</c:tvdbid><c:release value="2"/>
    <c:isLatestVersion>true</c:isLatestVersion><c:versionCount>2</c:versionCount><c:mark>400638133393</c:mark>
    <c:pairs><c:name>a</c:name><c:at>00:01:30</c:at><c:name>b</c:name><c:at>00:02:30</c:at><c:end/></c:pairs>
    <c:on/><c:off/><c:on/><c:off/>
  </entry>
  <entry>
    <id>urn:example:2</id>
    <content type="application/xml">
      <m:properties><d:Name>Rake</d:Name><d:Note>4</d:Note><d:Weight m:null="true"/></m:properties>
    </content>
  </entry>
  <entry>
    <id>urn:example:3</id>
    <content type="application/zip" src="https://example.org/3.zip"/>
    <m:properties><d:Name>Spade</d:Name></m:properties>
  </entry>
</feed>
