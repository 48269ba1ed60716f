<rss version="2.0" xmlns:type="https://example.org/ns/words" xmlns:o="https://example.org/ns/other"
     xmlns:self="urn:example:&quot;; fn x() {} /* ``` &#10;&#x202E;" xmlns:tests="https://example.org/ns/tests">
  <channel type:fn="1">
    <title>Names that Rust does not like</title>
    <type:fn>2</type:fn>
    <self:crate>&#10;```&#10;compile_error!("*/");&#x202E;</self:crate>
    <tests:a/>
    <plain xmlns="https://example.org/ns/no-prefix"><inner xmlns="">1</inner></plain>
    <item>
      <title>Keywords and namesakes</title>
      <category nicename="free" o:weight="1">Free</category>
      <size>4096</size>
      <thumbnail url="https://example.org/a.png"><width>1</width></thumbnail>
      <type:type>a</type:type><type:self>a</type:self><type:Self a="1"/><type:gen>a</type:gen><type:_>a</type:_>
      <type:videoId>a</type:videoId><type:video-id>a</type:video-id><type:VideoID>a</type:VideoID>
      <type:título>a</type:título><type:名前 а="1" a="2"/><type:_1>a</type:_1>
      <type:tag>a</type:tag><type:tag>b</type:tag><type:tags>a b</type:tags>
      <type:string a="1"/><type:option a="1"/><type:vec a="1"/><type:box a="1"/><type:item a="1"/><type:iri a="1"/>
      <type:default a="1"/><type:some a="1"/><type:NAMESPACE a="1"/>
      <type:same same="1" type:same="2" o:same="3" xml:lang="en" value="4" content="5">6</type:same>
      <type:nest><type:same/><o:same o:a="1"><type:same>7</type:same></o:same></type:nest>
    </item>
  </channel>
</rss>
