<feed xmlns="http://www.w3.org/2005/Atom"><id>a:f</id><title>T</title><updated>2026-03-01T09:30:00Z</updated><author><name>N</name></author>
<entry><id>a:1</id><title>E</title><updated>2026-03-01T09:30:00Z</updated><content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">a<br/><a href="b">c</a></div></content></entry>
<entry><id>a:2</id><title>E</title><updated>2026-03-01T09:30:00Z</updated><summary>S</summary><content type="image/png">QQ==</content></entry>
<entry><id>a:3</id><title>E</title><updated>2026-03-01T09:30:00Z</updated><summary/><content src="/c" type="a/b"/></entry>
<entry><id>a:4</id><title>E</title><updated>2026-03-01T09:30:00Z</updated><content type="text/xml"><a xmlns=""/></content></entry>
</feed>
