<a:entry xmlns:a="http://www.w3.org/2005/Atom" xml:base="https://example.org/" xml:lang="en"><a:id>a:1</a:id><a:title>é</a:title><a:updated>2026-03-01T09:30:00Z</a:updated>
<a:published>2026-03-01T09:30:00Z</a:published><a:author><a:name>N</a:name></a:author><a:link href="1"/></a:entry>
